package dev.extenso.machine;

/** Backtracks to a choice point from the middle of a call, and goes on with something else. */
public final class Jump extends RuntimeException {
  private static final long serialVersionUID = 1L;
  final transient Choice target;
  final transient Cont next;

  public Jump(Choice target, Cont next) {
    super(null, null, false, false);
    this.target = target;
    this.next = next;
  }
}
