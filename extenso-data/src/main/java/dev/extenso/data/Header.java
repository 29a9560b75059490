package dev.extenso.data;

/** Whether the first row of a CSV file, a TSV file or a sheet names the columns. */
public enum Header {
  /** It does, unless it looks like data, which is an error. */
  AUTO,
  /** It does. */
  PRESENT,
  /** It is data. */
  ABSENT
}
