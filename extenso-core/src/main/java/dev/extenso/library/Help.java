package dev.extenso.library;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.text.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The text of help/1 and apropos/1. */
public final class Help {
  private Help() {}

  /** All that the reference describes. */
  public static List<Declaration> everything() {
    List<Declaration> all = new ArrayList<>();
    for (Topic topic : Topics.ALL) {
      all.addAll(topic.documented());
    }
    return all;
  }

  @Builtin(name = "$help", doc = "The reference for a name, or a name and an arity.")
  public static boolean help(Machine m, Term what, Term text) {
    boolean exact = what.is(Functor.SLASH);
    Atom name = Args.atom(exact ? ((Struct) what).arg(0).deref() : what);
    Term arity = exact ? ((Struct) what).arg(1) : m.newVar();
    List<String> entries = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Declaration declaration : everything()) {
      names.add(declaration.name().name.name);
      if (declaration.name().name == name && m.unifiable(arity, Int.of(declaration.name().arity))) {
        entries.add(entry(declaration));
      }
    }
    if (entries.isEmpty()) {
      String nearest = Names.nearest(name.name, names);
      String advice = nearest == null ? "apropos(" + name + ")" : "help(" + nearest + ")";
      entries.add("The library has no such predicate. Try " + advice + ".\n");
    }
    return m.unify(text, new Str(String.join("\n", entries)));
  }

  private static String entry(Declaration declaration) {
    String text =
        declaration.name()
            + " :: "
            + declaration.parsedType().show()
            + "  ("
            + ReferencePage.describe(declaration.effect())
            + ")\n  "
            + declaration.doc()
            + "\n";
    if (declaration.example().isEmpty()) {
      return text;
    }
    return text + ("?- " + declaration.example() + ".\n" + declaration.answer()).indent(2);
  }

  @Builtin(
      name = "$apropos",
      doc = "A line for each predicate whose name or description holds a word.")
  public static boolean apropos(Machine m, Term word, Term text) {
    String sought = Text.any(word).toLowerCase(Locale.ROOT);
    StringBuilder lines = new StringBuilder();
    for (Declaration declaration : everything()) {
      String line = declaration.name() + "  " + declaration.doc() + "\n";
      if (line.toLowerCase(Locale.ROOT).contains(sought)) {
        lines.append(line);
      }
    }
    String none = "Nothing in the library mentions " + sought + ".\n";
    return m.unify(text, new Str(lines.isEmpty() ? none : lines.toString()));
  }
}
