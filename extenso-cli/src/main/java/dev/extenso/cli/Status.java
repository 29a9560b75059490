package dev.extenso.cli;

/** The exit statuses. */
final class Status {
  static final int SUCCESS = 0;
  static final int NO_ANSWER = 1;
  static final int REJECTED = 2;
  static final int ERROR = 3;

  private Status() {}
}
