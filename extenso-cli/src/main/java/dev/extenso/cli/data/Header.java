package dev.extenso.cli.data;

/** Whether the first row of a CSV or TSV file names the columns. */
public enum Header {
  /** It does, unless it looks like data, which is an error. */
  AUTO,
  PRESENT,
  ABSENT
}
