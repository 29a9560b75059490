package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.syntax.Quotes;
import dev.extenso.syntax.TermWriter;
import dev.extenso.term.Atom;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.List;

/** Reading terms from streams, and converting between terms and text. */
public final class TermInput {
  private TermInput() {}

  @Builtin(
      name = "read",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads a term that ends with a full stop; end_of_file at the end.",
      example = "open_string(\"f(x).\", _S), set_input(_S), read(T)",
      answer = "T = f(x)")
  public static boolean read(Machine m, Term term) {
    return readTerm(m, term, Atom.NIL);
  }

  @Builtin(
      name = "read",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads a term from a stream.",
      example = "open_string(\"a. b.\", _S), read(_S, X), read(_S, Y)",
      answer = "X = a, Y = b")
  public static boolean read(Machine m, Term stream, Term term) {
    return readTerm(m, stream, term, Atom.NIL);
  }

  @Builtin(
      name = "read_term",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Reads a term with options: variables, variable_names, singletons, "
              + "term_position, double_quotes, back_quotes and syntax_errors.",
      example =
          "open_string(\"f(X, X, Y).\", _S), set_input(_S), read_term(_, [singletons([N = "
              + "_])])",
      answer = "N = 'Y'")
  public static boolean readTerm(Machine m, Term term, Term options) {
    return readTerm(m, Streams.of(m).input, term, options);
  }

  @Builtin(
      name = "read_term",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads a term from a stream, with options.",
      example = "open_string(\"f(X).\", _S), read_term(_S, T, [variable_names(['X' = 1])])",
      answer = "T = f(1)")
  public static boolean readTerm(Machine m, Term stream, Term term, Term options) {
    Args.bound(stream);
    return new ReadRequest(m, options).fromStream(Streams.textInput(m, stream), term);
  }

  @Builtin(
      name = "read_file_to_terms",
      effect = Effect.SIDE_EFFECT,
      doc = "Reads every term of a file, with the options of open/4 and read_term/2.",
      example =
          "tmp_file(demo, _F), tell(_F), write('a. b.'), told, read_file_to_terms(_F, L, "
              + "[]), delete_file(_F)",
      answer = "L = [a, b]")
  public static boolean readFileToTerms(Machine m, Term file, Term terms, Term options) {
    Streams streams = Streams.of(m);
    List<Term> opening = new ArrayList<>();
    List<Term> reading = new ArrayList<>();
    Term tail = Atom.NIL;
    for (ListOption option : ListOption.list(options, "stream_option")) {
      if (option.name().equals("tail")) {
        tail = option.value();
      } else {
        (ReadRequest.takes(option) ? reading : opening).add(option.whole());
      }
    }
    ReadRequest request = new ReadRequest(m, Terms.list(reading));
    Input in =
        streams.anyInput(new OpenRequest(file, Atom.of("read"), Terms.list(opening)).open(m));
    List<Term> found = new ArrayList<>();
    try {
      for (Term term = m.newVar();
          request.fromStream(in, term) && term.deref() != CharacterInput.END_OF_FILE;
          term = m.newVar()) {
        found.add(term.deref());
      }
    } finally {
      streams.close(in);
    }
    return m.unify(terms, Terms.list(found, tail));
  }

  @Builtin(
      name = "term_to_atom",
      effect = Effect.ORDERED,
      doc = "Reads a term from an atom or, if the atom is unbound, writes it.",
      example = "term_to_atom(T, 'p(1+2)'), term_to_atom(f('A'), A)",
      answer = "T = p(1+2), A = 'f(\\'A\\')'")
  public static boolean termToAtom(Machine m, Term term, Term text) {
    return convert(m, term, text, Quotes.ATOM);
  }

  @Builtin(
      name = "term_string",
      effect = Effect.ORDERED,
      doc = "Reads a term from a string or, if the string is unbound, writes it.",
      example = "term_string([a, 'B'], S)",
      answer = "S = \"[a,'B']\"")
  public static boolean termString(Machine m, Term term, Term text) {
    return convert(m, term, text, Quotes.STRING);
  }

  @Builtin(
      name = "term_string",
      effect = Effect.ORDERED,
      doc = "As term_string/2, with the options of read_term/2 or write_term/2.",
      example = "term_string(T, \"f(X)\", [variable_names(['X' = 1])])",
      answer = "T = f(1)")
  public static boolean termString(Machine m, Term term, Term text, Term options) {
    if (text instanceof Var) {
      Term quoted = Struct.cons(Struct.of("quoted", Atom.TRUE), options);
      return m.unify(text, new Str(WriteOptions.text(m, term, quoted, Character.MAX_CODE_POINT)));
    }
    return readTermFromAtom(m, text, term, options);
  }

  private static boolean convert(Machine m, Term term, Term text, Quotes form) {
    if (text instanceof Var) {
      String written =
          new TermWriter(m.session.operators())
              .progress(new LimitedText(m))
              .quoted(true)
              .write(term);
      return new Sink(form, text, Atom.NIL).accept(m, written);
    }
    return readTermFromAtom(m, text, term, Atom.NIL);
  }

  @Builtin(
      name = "atom_to_term",
      effect = Effect.ORDERED,
      doc = "Reads a term from text, with the names of its variables.",
      example = "atom_to_term('f(X)', T, ['X' = 1])",
      answer = "T = f(1)")
  public static boolean atomToTerm(Machine m, Term text, Term term, Term names) {
    Term options = Struct.cons(Struct.of("variable_names", names), Atom.NIL);
    return readTermFromAtom(m, text, term, options);
  }

  @Builtin(
      name = "read_term_from_atom",
      effect = Effect.ORDERED,
      doc = "Reads a term from text, with the options of read_term/2.",
      example = "read_term_from_atom('\"ab\"', T, [double_quotes(chars)])",
      answer = "T = [a, b]")
  public static boolean readTermFromAtom(Machine m, Term text, Term term, Term options) {
    return new ReadRequest(m, options).fromText(text == Atom.NIL ? "[]" : Text.any(text), term);
  }
}
