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
import java.io.StringReader;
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
  private String onError = "error";
  private boolean faulty;

  ReadRequest(Machine m, Term options) {
    this.m = m;
    doubleQuotes = Flags.of(m.session).doubleQuotes();
    backQuotes = Flags.of(m.session).backQuotes();
    for (ListOption option : ListOption.list(options, "read_option")) {
      switch (option.name()) {
        case "variables", "variable_names", "singletons", "term_position" -> results.add(option);
        case "double_quotes" -> doubleQuotes = quotes(option);
        case "back_quotes" -> backQuotes = quotes(option);
        case "syntax_errors" -> onError = option.oneOf("error", "fail", "quiet", "dec10");
        case "module" -> Args.atom(option.value());
        case "cycles", "dotlists", "var_prefix" -> option.oneOf("false");
        case "character_escapes" -> option.oneOf("true");
        default -> throw option.invalid();
      }
    }
  }

  /** Whether an item of a list is an option of reading, and not one of opening a file. */
  static boolean takes(ListOption option) {
    return switch (option.name()) {
      case "double_quotes",
          "back_quotes",
          "syntax_errors",
          "module",
          "cycles",
          "dotlists",
          "var_prefix",
          "character_escapes" ->
          true;
      default -> false;
    };
  }

  private static Quotes quotes(ListOption option) {
    Quotes meaning = Quotes.named(Args.atom(option.value()).name);
    if (meaning == null) {
      throw option.invalid();
    }
    return meaning;
  }

  boolean fromStream(Input in, Term term) {
    boolean read;
    do {
      Stream.Position from = in.position();
      ClauseScanner scanner = new ClauseScanner(m, in);
      String text = scanner.scan();
      read = read(text, from, scanner.start(), in, term);
    } while (faulty && onError.equals("dec10"));
    return read;
  }

  /** Reads the first clause of a text, which needs no full stop. */
  boolean fromText(String text, Term term) {
    Stream.Position start = new Stream.Position(0, 1, 0, 0);
    if (results.stream().anyMatch(option -> option.name().equals("term_position"))) {
      ClauseScanner scanner = new ClauseScanner(m, new Input(-1, new StringReader(text)));
      scanner.scan();
      return read(text, start, scanner.start(), null, term);
    }
    return read(text, start, start, null, term);
  }

  private boolean read(
      String text, Stream.Position from, Stream.Position start, @Nullable Input in, Term term) {
    List<SourceDiagnostic> errors = new ArrayList<>();
    Parser parser = new Parser(new Source("", text), m.session.operators(), errors::add);
    Node node = parser.doubleQuotes(doubleQuotes).backQuotes(backQuotes).first(in == null);
    faulty = !errors.isEmpty();
    if (faulty) {
      PrologError error = syntaxError(parser.errorReason(), errors.get(0), from, in);
      if (onError.equals("error")) {
        throw error;
      } else if (!onError.equals("quiet")) {
        Streams.of(m)
            .userError()
            .write("error: " + ErrorMessages.sentence(error.ball(), m.session.operators()) + "\n");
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
