package dev.extenso.builtins.io;

import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.syntax.ClauseWriter;
import dev.extenso.syntax.TermWriter;
import dev.extenso.term.Atom;
import dev.extenso.term.Term;
import java.util.Map;

/** Writing terms. */
public final class TermOutput {
  private TermOutput() {}

  static String plain(Machine m, Term term) {
    return term instanceof Atom atom
        ? atom.name
        : TermWriter.plain(m.session.operators()).progress(new LimitedText(m)).write(term);
  }

  static String quoted(Machine m, Term term) {
    return quoted(m, term, Character.MAX_CODE_POINT);
  }

  static String quoted(Machine m, Term term, int highest) {
    return quoting(m, highest).write(term);
  }

  private static TermWriter quoting(Machine m, int highest) {
    return TermWriter.writeq(m.session.operators()).progress(new LimitedText(m)).highest(highest);
  }

  static String printed(Machine m, Term term, int highest) {
    return WriteOptions.usePortray(m, quoting(m, highest)).write(term);
  }

  static void clause(Machine m, Output out, Term clause, Map<Term, String> names) {
    out.write(
        ClauseWriter.write(
            clause, m.session.operators(), names, new LimitedText(m), out.highest()));
  }

  static String canonical(Machine m, Term term, int highest) {
    Map<Term, String> names = ClauseWriter.letters(term);
    return new TermWriter(m.session.operators())
        .progress(new LimitedText(m))
        .highest(highest)
        .quoted(true)
        .ignoreOps(true)
        .braceTerms(false)
        .namer(leaf -> names.getOrDefault(leaf, "_"))
        .write(term);
  }

  @Builtin(
      name = "write",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes a term without quotes.",
      example = "write(['A b', 1 + 2]), nl",
      answer = "[A b,1+2]\ntrue")
  public static void write(Machine m, Term term) {
    write(m, Streams.of(m).output, term);
  }

  @Builtin(
      name = "write",
      effect = Effect.SIDE_EFFECT,
      doc = "As write/1, to a stream.",
      example = "write(user_output, ['A b', 1 + 2]), nl",
      answer = "[A b,1+2]\ntrue")
  public static void write(Machine m, Term stream, Term term) {
    Streams.textOutput(m, stream).write(plain(m, term));
  }

  @Builtin(
      name = "writeln",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes a term and ends the line.",
      example = "writeln('A b')",
      answer = "A b\ntrue")
  public static void writeln(Machine m, Term term) {
    writeln(m, Streams.of(m).output, term);
  }

  @Builtin(
      name = "writeln",
      effect = Effect.SIDE_EFFECT,
      doc = "As writeln/1, to a stream.",
      example = "writeln(user_output, 'A b')",
      answer = "A b\ntrue")
  public static void writeln(Machine m, Term stream, Term term) {
    Streams.textOutput(m, stream).write(plain(m, term) + "\n");
  }

  @Builtin(
      name = "writeq",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes a term so that it reads back.",
      example = "writeq(['A b', 1 + 2]), nl",
      answer = "['A b',1+2]\ntrue")
  public static void writeq(Machine m, Term term) {
    writeq(m, Streams.of(m).output, term);
  }

  @Builtin(
      name = "writeq",
      effect = Effect.SIDE_EFFECT,
      doc = "As writeq/1, to a stream.",
      example = "writeq(user_output, ['A b', 1 + 2]), nl",
      answer = "['A b',1+2]\ntrue")
  public static void writeq(Machine m, Term stream, Term term) {
    Output out = Streams.textOutput(m, stream);
    out.write(quoted(m, term, out.highest()));
  }

  @Builtin(
      name = "print",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes a term as writeq does, or as the program's portray/1 says.",
      example = "print('A b'), nl",
      answer = "'A b'\ntrue")
  public static void print(Machine m, Term term) {
    print(m, Streams.of(m).output, term);
  }

  @Builtin(
      name = "print",
      effect = Effect.SIDE_EFFECT,
      doc = "As print/1, to a stream.",
      example = "print(user_output, 'A b'), nl",
      answer = "'A b'\ntrue")
  public static void print(Machine m, Term stream, Term term) {
    Output out = Streams.textOutput(m, stream);
    out.write(printed(m, term, out.highest()));
  }

  @Builtin(
      name = "write_canonical",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes a term with quotes and without operators.",
      example = "write_canonical([_X + _X, _]), nl",
      answer = "[+(A,A),_]\ntrue")
  public static void writeCanonical(Machine m, Term term) {
    writeCanonical(m, Streams.of(m).output, term);
  }

  @Builtin(
      name = "write_canonical",
      effect = Effect.SIDE_EFFECT,
      doc = "As write_canonical/1, to a stream.",
      example = "write_canonical(user_output, [_X + _X, _]), nl",
      answer = "[+(A,A),_]\ntrue")
  public static void writeCanonical(Machine m, Term stream, Term term) {
    Output out = Streams.textOutput(m, stream);
    out.write(canonical(m, term, out.highest()));
  }

  @Builtin(
      name = "display",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes a term without quotes or operators.",
      example = "display('A' + 2), nl",
      answer = "+(A,2)\ntrue")
  public static void display(Machine m, Term term) {
    display(m, Streams.of(m).output, term);
  }

  @Builtin(
      name = "display",
      effect = Effect.SIDE_EFFECT,
      doc = "As display/1, to a stream.",
      example = "display(user_output, 'A' + 2), nl",
      answer = "+(A,2)\ntrue")
  public static void display(Machine m, Term stream, Term term) {
    Streams.textOutput(m, stream)
        .write(
            new TermWriter(m.session.operators())
                .progress(new LimitedText(m))
                .ignoreOps(true)
                .write(term));
  }

  @Builtin(
      name = "portray_clause",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes a clause laid out as source text.",
      example = "portray_clause((p(_X) :- q(_X, _)))",
      answer = "p(A) :-\n    q(A, _).\ntrue")
  public static void portrayClause(Machine m, Term term) {
    portrayClause(m, Streams.of(m).output, term);
  }

  @Builtin(
      name = "portray_clause",
      effect = Effect.SIDE_EFFECT,
      doc = "As portray_clause/1, to a stream.",
      example = "portray_clause(user_output, (p(_X) :- q(_X, _)))",
      answer = "p(A) :-\n    q(A, _).\ntrue")
  public static void portrayClause(Machine m, Term stream, Term term) {
    clause(m, Streams.textOutput(m, stream), term, ClauseWriter.letters(term));
  }

  @Builtin(
      name = "write_term",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Writes a term with options: quoted, ignore_ops, numbervars, max_depth, "
              + "priority, spacing, variable_names, portray, dotlists, fullstop and nl.",
      example = "write_term([1, 2, 3, 4], [max_depth(3), nl(true)])",
      answer = "[1,2|...]\ntrue")
  public static void writeTerm(Machine m, Term term, Term options) {
    writeTerm(m, Streams.of(m).output, term, options);
  }

  @Builtin(
      name = "write_term",
      effect = Effect.SIDE_EFFECT,
      doc = "As write_term/2, to a stream.",
      example = "write_term(user_output, 'A', [quoted(true), nl(true)])",
      answer = "'A'\ntrue")
  public static void writeTerm(Machine m, Term stream, Term term, Term options) {
    Output out = Streams.textOutput(m, stream);
    out.write(WriteOptions.text(m, term, options, out.highest()));
  }
}
