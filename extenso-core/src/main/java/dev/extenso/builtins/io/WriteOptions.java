package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Machine;
import dev.extenso.syntax.TermWriter;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes a term under the options of {@code write_term/2}. */
final class WriteOptions {
  private WriteOptions() {}

  static String text(Machine m, Term term, Term options, int highest) {
    TermWriter writer =
        new TermWriter(m.session.operators()).highest(highest).progress(new LimitedText(m));
    boolean fullStop = false;
    boolean newLine = false;
    for (ListOption option : ListOption.list(options, "write_option")) {
      switch (option.name()) {
        case "quoted" -> writer.quoted(option.isOn());
        case "ignore_ops" -> writer.ignoreOps(option.isOn());
        case "numbervars" -> writer.numberVars(option.isOn());
        case "dotlists" -> writer.dotLists(option.isOn());
        case "max_depth" -> writer.maxDepth(option.count());
        case "priority" -> writer.priority(option.count());
        case "spacing" ->
            writer.spacing(!option.oneOf("standard", "next_argument").equals("standard"));
        case "variable_names" -> nameVariables(writer, option);
        case "fullstop" -> fullStop = option.isOn();
        case "nl" -> newLine = option.isOn();
        case "portray", "portrayed" -> {
          if (option.isOn()) {
            usePortray(m, writer.numberVars(true));
          }
        }
        case "attributes",
            "back_quotes",
            "blobs",
            "brace_terms",
            "character_escapes",
            "character_escapes_unicode",
            "cycles",
            "module",
            "no_lists",
            "partial",
            "portray_clause",
            "quote_non_ascii" -> {}
        default -> throw option.invalid();
      }
    }
    String text = writer.write(term);
    return (fullStop ? TermWriter.withFullStop(text) : text)
        + (newLine ? "\n" : fullStop ? " " : "");
  }

  private static void nameVariables(TermWriter writer, ListOption option) {
    Map<Term, String> names = new HashMap<>();
    List<Term> pairs = new ArrayList<>();
    if (Args.bound(Terms.items(option.value(), pairs)) != Atom.NIL) {
      throw option.invalid();
    }
    for (Term item : pairs) {
      if (!(Args.bound(item) instanceof Struct.S2 pair
          && pair.functor == Functor.EQUALS
          && Args.bound(pair.a0.deref()) instanceof Atom name)) {
        throw option.invalid();
      }
      names.putIfAbsent(pair.a1.deref(), name.name);
    }
    writer.namer(leaf -> names.getOrDefault(leaf, "_" + (leaf instanceof Var v ? v.id() : 0)));
  }

  /** Lets the program's {@code portray/1}, if it has one, write the subterms that it accepts. */
  static TermWriter usePortray(Machine m, TermWriter writer) {
    if (!Listing.isDefined(m, Functor.of("portray", 1))) {
      return writer;
    }
    return writer.portray(
        term -> term instanceof Var ? null : Capture.outputOf(m, Struct.of("portray", term), 0));
  }
}
