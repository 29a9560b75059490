package dev.extenso.builtins.io;

import dev.extenso.builtins.flags.Flags;
import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Machine;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.syntax.Parser;
import dev.extenso.syntax.Quotes;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options of {@code read_term/2}, checked, and the reading that they govern. */
final class ReadRequest {
  private final Machine m;
  private final List<ListOption> results = new ArrayList<>();
  private Quotes doubleQuotes;
  private Quotes backQuotes;
  private boolean raise = true;

  ReadRequest(Machine m, Term options) {
    this.m = m;
    doubleQuotes = Flags.of(m.session).doubleQuotes();
    backQuotes = Flags.of(m.session).backQuotes();
    for (ListOption option : ListOption.list(options, "read_option")) {
      switch (option.name()) {
        case "variables", "variable_names", "singletons", "term_position" -> results.add(option);
        case "double_quotes" -> doubleQuotes = quotes(option);
        case "back_quotes" -> backQuotes = quotes(option);
        case "syntax_errors" ->
            raise = option.oneOf("error", "fail", "quiet", "dec10").equals("error");
        case "module", "cycles" -> {}
        default -> throw option.invalid();
      }
    }
  }

  private static Quotes quotes(ListOption option) {
    Quotes meaning = Quotes.named(Args.atom(option.value()).name);
    if (meaning == null) {
      throw option.invalid();
    }
    return meaning;
  }

  boolean fromStream(Input in, Term term) {
    Stream.Position start = in.position();
    return read(new ClauseScanner(m, in).scan(), start, in, term);
  }

  /** Reads the first clause of a text, which needs no full stop. */
  boolean fromText(String text, Term term) {
    return read(text, new Stream.Position(0, 1, 0, 0), null, term);
  }

  private boolean read(String text, Stream.Position start, @Nullable Input in, Term term) {
    List<SourceDiagnostic> errors = new ArrayList<>();
    Parser parser = new Parser(new Source("", text), m.session.operators(), errors::add);
    Node node = parser.doubleQuotes(doubleQuotes).backQuotes(backQuotes).first(in == null);
    if (!errors.isEmpty()) {
      if (raise) {
        throw syntaxError(parser.errorReason(), errors.get(0), start, in);
      }
      return false;
    }
    Nodes.Named named =
        node == null ? new Nodes.Named(CharacterInput.END_OF_FILE, List.of()) : Nodes.toTerm(node);
    Term[] variables = new Term[named.names().size()];
    for (int i = 0; i < variables.length; i++) {
      variables[i] = m.newVar();
    }
    boolean unified = m.unify(term, m.build(named.term(), variables));
    for (ListOption option : results) {
      Term result =
          switch (option.name()) {
            case "variables" -> Terms.list(Arrays.asList(variables));
            case "term_position" -> start.term();
            default -> names(named, variables, option.name().equals("singletons"));
          };
      unified = unified && m.unify(option.value(), result);
    }
    return unified;
  }

  private static Term names(Nodes.Named named, Term[] variables, boolean onlySingletons) {
    int[] counts = new int[variables.length];
    Terms.eachLeaf(named.term(), slot -> counts[((Slot) slot).index]++);
    List<Term> pairs = new ArrayList<>();
    for (int i = 0; i < variables.length; i++) {
      String name = named.names().get(i);
      if (!name.equals("_") && (!onlySingletons || counts[i] == 1)) {
        pairs.add(Struct.of(Functor.EQUALS, Atom.of(name), variables[i]));
      }
    }
    return Terms.list(pairs);
  }

  private PrologError syntaxError(
      String reason, SourceDiagnostic error, Stream.Position start, @Nullable Input in) {
    String detail = error.message();
    if (in != null) {
      String name = in.origin.file() == null ? "line " : in.origin.file() + ":";
      detail = name + (start.line() + error.span().line() - 1) + ": " + detail;
    }
    return Args.explained(m, Struct.of("syntax_error", Atom.of(reason)), detail);
  }
}
