package dev.extenso.builtins.testing;

import dev.extenso.builtins.io.ErrorMessages;
import dev.extenso.builtins.support.Args;
import dev.extenso.load.TestUnits;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.text.Diagnostics;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Puts the verdicts of {@code library/plunit.hopl} into words. */
public final class TestReports {
  private final Machine m;
  private final Excerpts terms;
  private final List<SourceDiagnostic.Note> notes = new ArrayList<>();
  private final StringBuilder details = new StringBuilder();
  private String message = "";
  private String help = "";

  private TestReports(Machine m) {
    this.m = m;
    this.terms = new Excerpts(m);
  }

  @Builtin(
      name = "$describe_test",
      effect = Effect.SIDE_EFFECT,
      doc =
          "For test(Unit, Name, Place), the bindings of its forall and verdict(Status, Findings),"
              + " gives outcome(Status, Unit, Title, File, Line, Message, Report).")
  public static boolean describe(Machine m, Term test, Term bindings, Term verdict, Term outcome) {
    return m.unify(
        outcome, new TestReports(m).outcome(Args.compound(test), bindings, Args.compound(verdict)));
  }

  private Term outcome(Struct test, Term bindings, Struct verdict) {
    if (!(test.arg(2).deref() instanceof TestUnits.Place place)) {
      throw PrologError.type("test", test);
    }
    String unit = terms.plain(test.arg(0));
    String values = values(bindings);
    String title = terms.plain(test.arg(1)) + (values.isEmpty() ? "" : " (" + values + ")");
    Atom status = Args.atom(verdict.arg(0).deref());
    for (Term finding : Args.list(verdict.arg(1))) {
      add(Args.compound(finding));
    }
    return Struct.of(
        "outcome",
        status,
        new Str(unit),
        new Str(title),
        new Str(place.span.source().name()),
        Int.of(place.span.line()),
        new Str(message),
        new Str(report(status.name, place.span, "test " + unit + ":" + title + ": " + message)));
  }

  private String report(String status, Span span, String headline) {
    boolean bad = status.equals("failed") || status.equals("error");
    if (message.isEmpty() || status.equals("skipped")) {
      return "";
    } else if (!bad && !status.equals("passed")) {
      return span + ": note: " + headline + "\n";
    }
    SourceDiagnostic.Severity severity =
        bad ? SourceDiagnostic.Severity.ERROR : SourceDiagnostic.Severity.WARNING;
    return Diagnostics.render(
            new SourceDiagnostic(severity, span, headline, notes, help.isEmpty() ? null : help))
        + details;
  }

  private void add(Struct finding) {
    Term first = finding.arg(0).deref();
    Term last = finding.arg(finding.arity() - 1).deref();
    switch (finding.name().name) {
      case "says" -> message += terms.plain(first);
      case "expected", "got" -> detail(finding.name().name, terms.show(first));
      case "values" -> detail("with", values(first));
      case "raised" -> {
        message += ErrorMessages.sentence(first, m.session.operators());
        if (last instanceof Struct.S2 origin) {
          note(origin.a0.deref(), "it was raised here");
          help = terms.plain(origin.a1);
        }
      }
      case "assertion" -> {
        note(first, "this assertion failed");
        detail("failed", terms.plain(last));
      }
      default -> throw PrologError.domain("finding", finding);
    }
  }

  private void note(Term where, String text) {
    if (where instanceof TestUnits.Place place
        && notes.stream().noneMatch(note -> note.span().equals(place.span))) {
      notes.add(new SourceDiagnostic.Note(place.span, text));
    }
  }

  private void detail(String label, String text) {
    if (!text.isEmpty()) {
      details.append("  ").append(label).append(':').append(" ".repeat(9 - label.length()));
      details.append(text).append('\n');
    }
  }

  private String values(Term bindings) {
    StringJoiner text = new StringJoiner(", ");
    for (Term binding : Args.list(bindings)) {
      Struct pair = Args.compound(binding);
      text.add(terms.plain(pair.arg(0)) + " = " + terms.show(pair.arg(1)));
    }
    return text.toString();
  }
}
