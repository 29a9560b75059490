package dev.extenso.load;

import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.text.Source;
import dev.extenso.text.Span;
import dev.extenso.types.Forms;
import dev.extenso.types.Sharing;
import dev.extenso.types.SourceClause;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds where a file of plain Prolog may mean something else than it does in SWI-Prolog. */
final class DialectWatch {
  private static final Atom NOT = Atom.of("not");

  /** What one source shows. */
  final class File {
    private boolean plain;
    private boolean negates;
    private @Nullable String note;

    private File(boolean plain) {
      this.plain = plain;
      files.add(this);
    }

    /** Notes one of Extenso's own forms, or a choice of dialect. */
    void notPlain() {
      plain = false;
    }

    void query(Span span) {
      if (note == null) {
        note =
            text(
                span + ": a ?- line prints its answers, where SWI-Prolog runs it once, in silence");
      }
    }

    void clause(SourceClause rule) {
      plain &= !rule.partial();
      Node body = rule.body();
      if (body != null && goal(body) && note == null) {
        Node.Variable shared = Sharing.firstDoubt(rule);
        note =
            shared == null
                ? null
                : text(
                    shared.span()
                        + ": this lambda shares "
                        + shared.name()
                        + " with its clause, where SWI-Prolog copies it at each call");
      }
    }

    /** Returns whether the goal has a lambda that matters. */
    boolean goal(Node goal) {
      boolean lambda = false;
      Forms.Walk walk = new Forms.Walk(goal);
      for (Node next = watches ? walk.next() : null; next != null; next = walk.next()) {
        plain &= !(next instanceof Node.Application);
        negates |= Forms.is(next, NOT, 1);
        lambda |= next instanceof Node.Compound term && term.name().name.equals(">>");
      }
      return lambda && plain;
    }
  }

  private final List<File> files = new ArrayList<>();

  /** Whether a plain file has begun. Until then no other needs looking at. */
  private boolean watches;

  File start(Source source, boolean swi) {
    boolean plain = !swi && (source.name().endsWith(".pl") || source.name().endsWith(".plt"));
    watches |= plain;
    return new File(plain);
  }

  private static String text(String difference) {
    return "note: " + difference + ".\n      --dialect swi gives SWI-Prolog's meaning.\n";
  }

  @Nullable String note() {
    for (File file : files) {
      if (file.plain && file.note != null) {
        return file.note;
      }
    }
    return null;
  }

  @Nullable String negationNote() {
    for (File file : files) {
      if (file.plain && file.negates) {
        return text(
            "not/1 was called with an unbound variable. It is logical negation, where SWI-Prolog's is \\+");
      }
    }
    return null;
  }
}
