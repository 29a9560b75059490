package dev.extenso.builtins.flags;

import dev.extenso.builtins.state.Dependence;
import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Stored;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reading and setting Prolog flags. */
public final class FlagPredicates {
  private static final Set<String> READ_ONLY =
      Set.of(
          "bounded",
          "max_integer",
          "min_integer",
          "integer_rounding_function",
          "max_arity",
          "dialect",
          "argv");

  /** These accept a setting, since programs make one out of habit, but keep their value. */
  private static final Set<String> FIXED = Set.of("occurs_check", "iso", "prefer_rationals");

  private FlagPredicates() {}

  @Builtin(
      name = {"current_prolog_flag", "prolog_flag"},
      effect = Effect.SIDE_EFFECT,
      doc = "A flag has a value. The flag argv lists the program's arguments.",
      example = "current_prolog_flag(occurs_check, V)",
      answer = "V = true")
  public static @Nullable Cont current(Machine m, Term flag, Term value, Cont next) {
    Map<String, Term> all = Flags.of(m.session).all();
    List<Term> arguments = new ArrayList<>();
    for (String argument : m.session.host.arguments()) {
      arguments.add(Atom.of(argument));
    }
    all.put("argv", Terms.list(arguments));
    if (!(flag instanceof Var)) {
      Term known = all.get(Args.atom(flag).name);
      return known != null && m.unify(value, m.copy(known)) ? next : null;
    }
    List<Term> pairs = new ArrayList<>();
    for (Map.Entry<String, Term> entry : all.entrySet()) {
      pairs.add(Struct.of(Functor.MINUS, Atom.of(entry.getKey()), m.copy(entry.getValue())));
    }
    return m.alternatives(Struct.of(Functor.MINUS, flag, value), pairs.iterator(), next);
  }

  @Builtin(
      name = "set_prolog_flag",
      effect = Effect.SIDE_EFFECT,
      doc = "Sets a flag, or makes a new one.",
      example = "set_prolog_flag(double_quotes, codes), current_prolog_flag(double_quotes, V)",
      answer = "V = codes")
  public static void set(Machine m, Term flag, Term value) {
    String name = Args.atom(flag).name;
    Args.bound(value);
    if (READ_ONLY.contains(name)) {
      throw PrologError.permission("modify", "flag", flag);
    }
    List<String> allowed = allowed(name);
    if (!allowed.isEmpty() && !(value instanceof Atom atom && allowed.contains(atom.name))) {
      throw PrologError.domain("flag_value", Struct.of("+", flag, value));
    }
    if (!FIXED.contains(name)) {
      Flags.of(m.session).set(name, Stored.of(value).term);
      Dependence.settingChanged(m);
    }
  }

  private static List<String> allowed(String flag) {
    return switch (flag) {
      case "double_quotes", "back_quotes" -> List.of("codes", "chars", "atom", "string");
      case "unknown" -> List.of("error", "fail", "warning");
      case "occurs_check" -> List.of("true", "false", "error");
      case "debug", "char_conversion", "iso", "prefer_rationals" ->
          List.of("true", "false", "on", "off");
      default -> List.of();
    };
  }

  @Builtin(
      name = "create_prolog_flag",
      effect = Effect.SIDE_EFFECT,
      doc = "Makes a flag. With the option keep(true), one that exists keeps its value.",
      example = "create_prolog_flag(colour, red, []), current_prolog_flag(colour, V)",
      answer = "V = red")
  public static void create(Machine m, Term flag, Term value, Term options) {
    boolean keep = false;
    for (Term option : Args.list(options)) {
      keep |= Order.identical(option, Struct.of("keep", Atom.TRUE));
    }
    if (!keep || Flags.of(m.session).get(Args.atom(flag).name) == null) {
      set(m, flag, value);
    }
  }
}
