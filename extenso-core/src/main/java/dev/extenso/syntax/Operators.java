package dev.extenso.syntax;

import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Big;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An operator table. A change replaces the maps instead of editing them, so copies are cheap and
 * queries on other threads can read while one declares.
 */
public final class Operators {
  public static final Atom ARROW = Atom.of("<-");
  public static final Atom UNICODE_ARROW = Atom.of("←");
  public static final Atom HAS_TYPE = Atom.of("::");
  public static final int MAX_PRIORITY = 1200;

  /** The highest priority that an argument or list item is written with unbracketed. */
  public static final int ARGUMENT_PRIORITY = 999;

  static final Atom COMMA = Atom.of(",");
  static final Atom BAR = Atom.of("|");

  private volatile Map<Atom, Operator> prefix;
  private volatile Map<Atom, Operator> infix;
  private volatile Map<Atom, Operator> postfix;
  private volatile Set<Atom> redeclared = Set.of();

  /** SWI-Prolog's default table, with {@code <-}, {@code ←} and {@code ::}. */
  public Operators() {
    prefix = new LinkedHashMap<>();
    infix = new LinkedHashMap<>();
    postfix = new LinkedHashMap<>();
    preset(1200, Operator.Type.XFX, ":- --> => <- ←");
    preset(1200, Operator.Type.FX, ":- ?-");
    preset(1150, Operator.Type.XFX, "::");
    preset(
        1150,
        Operator.Type.FX,
        "dynamic discontiguous initialization meta_predicate multifile public");
    preset(
        1150,
        Operator.Type.FX,
        "module_transparent table thread_initialization thread_local volatile");
    preset(1105, Operator.Type.XFY, "|");
    preset(1100, Operator.Type.XFY, ";");
    preset(1050, Operator.Type.XFY, "-> *->");
    preset(1000, Operator.Type.XFY, ",");
    preset(900, Operator.Type.FY, "\\+");
    preset(800, Operator.Type.XFX, ":=");
    preset(700, Operator.Type.XFX, "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >=");
    preset(700, Operator.Type.XFX, "=@= \\=@= >:< :< as");
    preset(600, Operator.Type.XFY, ":");
    preset(500, Operator.Type.YFX, "+ - /\\ \\/");
    preset(400, Operator.Type.YFX, "* / // << >> div mod rdiv rem xor");
    preset(200, Operator.Type.XFX, "**");
    preset(200, Operator.Type.XFY, "^");
    preset(200, Operator.Type.FY, "- + \\");
    preset(1, Operator.Type.FX, "$");
  }

  private Operators(Operators original) {
    prefix = original.prefix;
    infix = original.infix;
    postfix = original.postfix;
    redeclared = original.redeclared;
  }

  private void preset(int priority, Operator.Type type, String names) {
    for (String spelling : names.split(" ", -1)) {
      Atom name = Atom.of(spelling);
      (type.isPrefix() ? prefix : infix).put(name, new Operator(priority, type, name));
    }
  }

  public synchronized Operators copy() {
    return new Operators(this);
  }

  /** Makes this table the same as another. */
  public synchronized void assign(Operators other) {
    prefix = other.prefix;
    infix = other.infix;
    postfix = other.postfix;
    redeclared = other.redeclared;
  }

  public @Nullable Operator prefix(Atom name) {
    return prefix.get(name);
  }

  public @Nullable Operator infix(Atom name) {
    return infix.get(name);
  }

  public @Nullable Operator postfix(Atom name) {
    return postfix.get(name);
  }

  public boolean isOperator(Atom name) {
    return infix(name) != null || prefix(name) != null || postfix(name) != null;
  }

  /** Every entry, in the same order in each run. */
  public List<Operator> all() {
    List<Operator> all = new ArrayList<>(prefix.values());
    all.addAll(infix.values());
    all.addAll(postfix.values());
    return all;
  }

  /** Whether the program took {@code <-}, {@code ←} or {@code ::} back by declaring it itself. */
  public boolean isRedeclared(Atom name) {
    return redeclared.contains(name);
  }

  /**
   * {@code op/3}: the names are an atom or a list of atoms. Nothing changes if it throws.
   *
   * @throws PrologError the ISO error
   */
  public synchronized void declare(Term priority, Term type, Term names) {
    int level = priority(priority.deref());
    Operator.Type kind = type(type.deref());
    Operators changed = copy();
    for (Atom name : names(names.deref())) {
      changed.declare(level, kind, name);
    }
    prefix = changed.prefix;
    infix = changed.infix;
    postfix = changed.postfix;
    redeclared = changed.redeclared;
  }

  /**
   * Declares one operator; priority 0 removes it.
   *
   * @throws PrologError if the standard forbids this operator
   */
  public synchronized void declare(int priority, Operator.Type type, Atom name) {
    if (name == COMMA) {
      throw PrologError.permission("modify", "operator", name);
    }
    boolean ours = name == ARROW || name == UNICODE_ARROW || name == HAS_TYPE;
    if (ours && !isRedeclared(name)) {
      Set<Atom> taken = new HashSet<>(redeclared);
      taken.add(name);
      redeclared = taken;
      infix = with(infix, new Operator(0, Operator.Type.XFX, name));
    }
    boolean badBar = name == BAR && (!type.isInfix() || (priority > 0 && priority < 1001));
    if (badBar || name == Atom.NIL || name == Atom.CURLY) {
      throw PrologError.permission("create", "operator", name);
    }
    Operator operator = new Operator(priority, type, name);
    if (type.isPrefix()) {
      prefix = with(prefix, operator);
    } else if (type.isInfix()) {
      infix = with(infix, operator);
    } else {
      postfix = with(postfix, operator);
    }
  }

  private static Map<Atom, Operator> with(Map<Atom, Operator> table, Operator operator) {
    Map<Atom, Operator> changed = new LinkedHashMap<>(table);
    if (operator.priority() == 0) {
      changed.remove(operator.name());
    } else {
      changed.put(operator.name(), operator);
    }
    return changed;
  }

  private static int priority(Term term) {
    if (term instanceof Int level && level.value >= 0 && level.value <= MAX_PRIORITY) {
      return (int) level.value;
    }
    throw term instanceof Int || term instanceof Big
        ? PrologError.domain("operator_priority", term)
        : expected("integer", term);
  }

  private static Operator.Type type(Term term) {
    if (!(term instanceof Atom atom)) {
      throw expected("atom", term);
    }
    Operator.Type type = Operator.Type.named(atom.name);
    if (type == null) {
      throw PrologError.domain("operator_specifier", term);
    }
    return type;
  }

  private static List<Atom> names(Term term) {
    Term plain = unqualified(term);
    if (plain instanceof Atom atom && atom != Atom.NIL) {
      return List.of(atom);
    }
    List<Term> items = new ArrayList<>();
    Term end = Terms.items(plain, items);
    if (end != Atom.NIL) {
      throw isVariable(end) ? PrologError.instantiation() : PrologError.type("list", plain);
    }
    List<Atom> names = new ArrayList<>();
    for (Term item : items) {
      if (!(unqualified(item) instanceof Atom atom)) {
        throw expected("atom", item);
      }
      names.add(atom);
    }
    return names;
  }

  /** A table does not know its module, so {@code user:Name} is {@code Name}. */
  private static Term unqualified(Term term) {
    return term instanceof Struct.S2 pair && pair.name().name.equals(":") ? pair.a1.deref() : term;
  }

  private static PrologError expected(String type, Term found) {
    return isVariable(found) ? PrologError.instantiation() : PrologError.type(type, found);
  }

  private static boolean isVariable(Term term) {
    return !(term instanceof Atomic) && !(term instanceof Struct);
  }
}
