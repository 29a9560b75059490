package dev.extenso.machine;

import java.util.concurrent.atomic.AtomicBoolean;

/** The one note that a program gets if SWI-Prolog may give it another result. */
public final class DialectNote implements SessionState.Inherited {
  private final String aboutNegation;
  private final AtomicBoolean given = new AtomicBoolean();

  public DialectNote(String aboutNegation) {
    this.aboutNegation = aboutNegation;
  }

  /** Notes that {@code not/1} is called with an unbound variable. */
  public static void negationIsOpen(SessionState session) {
    DialectNote note = session.state(DialectNote.class);
    if (note != null && note.given.compareAndSet(false, true)) {
      session.host.tell(note.aboutNegation);
    }
  }

  @Override
  public DialectNote fork() {
    return this;
  }
}
