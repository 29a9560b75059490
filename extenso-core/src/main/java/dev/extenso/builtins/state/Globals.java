package dev.extenso.builtins.state;

import static dev.extenso.machine.Effect.SIDE_EFFECT;

import dev.extenso.arith.Arithmetic;
import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.builtins.terms.Mutation;
import dev.extenso.constraint.Snapshot;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cell;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.SessionState;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Global variables and counters. A fork of the session starts with their values. */
public final class Globals implements SessionState.Inherited {
  private final Map<Atom, Snapshot> variables = new LinkedHashMap<>();
  private final Map<Atom, Instance> instances = new HashMap<>();
  private final Map<Term, Term> flags = new HashMap<>();
  private final Map<String, Long> symbols = new HashMap<>();

  private final Dependence onVariables = new Dependence();
  private final Dependence onFlags = new Dependence();

  private Globals() {}

  /** The one instance of a value that a query reads, so that nb_setarg/3 can change it. */
  private record Instance(Term term, Object query) {}

  /** A value from b_setval/2. It counts while the lasting value is the one that it hid. */
  private record Assigned(Term value, @Nullable Snapshot hidden) {}

  /** The query's own values, which backtracking restores. */
  private static final class Backtrackable {
    final Map<Atom, Cell<Assigned>> cells = new LinkedHashMap<>();
  }

  private static Globals of(Machine m) {
    Globals globals = m.session.state(Globals.class);
    return globals == null ? m.session.set(Globals.class, new Globals()) : globals;
  }

  private static Map<Atom, Cell<Assigned>> cells(Machine m) {
    Backtrackable state = m.extension(Backtrackable.class);
    return (state == null ? m.extend(Backtrackable.class, new Backtrackable()) : state).cells;
  }

  @Override
  public Globals fork() {
    Globals fork = new Globals();
    fork.variables.putAll(variables);
    instances.forEach(
        (name, latest) -> fork.variables.put(name, Snapshot.of(latest.term(), List.of())));
    fork.flags.putAll(flags);
    fork.symbols.putAll(symbols);
    return fork;
  }

  @Builtin(
      name = {"nb_setval", "nb_linkval"},
      effect = SIDE_EFFECT,
      doc =
          "Stores a copy of a term, with its constraints, under a name. Backtracking does not undo it.",
      example = "(nb_setval(v, 1), fail ; nb_getval(v, X))",
      answer = "X = 1")
  public static void store(Machine m, Term name, Term value) {
    of(m).variables.put(Args.atom(name), Snapshot.of(m, value));
    of(m).instances.remove(name);
    of(m).onVariables.changed(m, name);
  }

  @Builtin(
      name = "b_setval",
      effect = SIDE_EFFECT,
      doc = "Gives a name a value until backtracking, or the end of the query.",
      example = "b_setval(v, 1), (b_setval(v, 2), fail ; b_getval(v, X))",
      answer = "X = 1")
  public static void assign(Machine m, Term name, Term value) {
    Atom key = Args.atom(name);
    Cell<Assigned> cell = cells(m).get(key);
    if (cell == null) {
      cell = new Cell<>();
      cells(m).put(key, cell);
    }
    cell.set(m, new Assigned(value, of(m).variables.get(key)));
    of(m).onVariables.changed(m, key);
    TabledSearch.assigned(m);
  }

  private static @Nullable Term valueOf(Machine m, Atom name) {
    Snapshot lasting = of(m).variables.get(name);
    Cell<Assigned> cell = cells(m).get(name);
    Assigned assigned = cell == null ? null : cell.get();
    of(m).onVariables.read(m, name);
    if (assigned != null && assigned.hidden() == lasting) {
      of(m).onVariables.readPassing(m, name);
      return assigned.value();
    }
    if (lasting == null) {
      return null;
    } else if (lasting.term().knownGround()
        || lasting.isConstrained()
        || !m.session.procedures.changesTerms()) {
      return lasting.instance(m);
    }
    Instance known = of(m).instances.get(name);
    if (known == null || known.query() != cells(m)) {
      known =
          new Instance(
              Mutation.lasting(m, known == null ? lasting.term() : known.term()), cells(m));
      of(m).instances.put(name, known);
    }
    return known.term();
  }

  @Builtin(
      name = {"nb_getval", "b_getval"},
      effect = SIDE_EFFECT,
      doc = "The value of a global variable.",
      example = "nb_setval(v, f(a)), nb_getval(v, X)",
      answer = "X = f(a)")
  public static boolean fetch(Machine m, Term name, Term value) {
    Term known = valueOf(m, Args.atom(name));
    if (known == null) {
      throw PrologError.existence("variable", name);
    }
    return m.unify(value, known);
  }

  @Builtin(
      name = "nb_current",
      effect = SIDE_EFFECT,
      doc = "The global variables and their values.",
      example = "nb_setval(v, 1), nb_current(K, V)",
      answer = "K = v, V = 1")
  public static @Nullable Cont current(Machine m, Term name, Term value, Cont next) {
    Set<Atom> names = new LinkedHashSet<>(of(m).variables.keySet());
    names.addAll(cells(m).keySet());
    of(m).onVariables.read(m, name instanceof Var ? Dependence.ANY : name);
    List<Term> pairs = new ArrayList<>();
    for (Atom key : names) {
      Term known = name instanceof Var || name == key ? valueOf(m, key) : null;
      if (known != null) {
        pairs.add(Struct.cons(key, known));
      }
    }
    return m.alternatives(Struct.cons(name, value), pairs.iterator(), next);
  }

  @Builtin(
      name = "nb_delete",
      effect = SIDE_EFFECT,
      doc = "Removes a global variable.",
      example = "nb_setval(v, 1), nb_delete(v), nb_current(v, _)",
      answer = "false")
  public static void delete(Machine m, Term name) {
    of(m).variables.remove(Args.atom(name));
    of(m).instances.remove(name);
    cells(m).remove(Args.atom(name));
    of(m).onVariables.changed(m, name);
  }

  /** Only the name and arity of a compound key count. */
  static Term key(Term term) {
    if (term instanceof Struct struct) {
      return new Str(struct.functor.toString());
    } else if (term instanceof Atom || term instanceof Int) {
      return term;
    }
    throw Args.expected("key", term);
  }

  @Builtin(
      name = "flag",
      effect = SIDE_EFFECT,
      doc =
          "Reads a counter, which starts at 0, and sets it to an atom or the value of an expression.",
      example = "flag(n, _N, _N + 5), flag(n, X, X)",
      answer = "X = 5")
  public static boolean flag(Machine m, Term name, Term old, Term update) {
    Map<Term, Term> flags = of(m).flags;
    Term key = key(name);
    Term before = flags.getOrDefault(key, Int.of(0));
    of(m).onFlags.read(m, key);
    if (!m.unify(old, before)) {
      return false;
    }
    Term after = update.deref() instanceof Atom atom ? atom : Arithmetic.eval(update);
    if (!after.equals(before)) {
      flags.put(key, after);
      of(m).onFlags.changed(m, key);
    }
    return true;
  }

  @Builtin(
      name = "gensym",
      effect = SIDE_EFFECT,
      doc = "A new atom: a base followed by the next number for that base.",
      example = "gensym(x, A), gensym(x, B)",
      answer = "A = x1, B = x2")
  public static boolean gensym(Machine m, Term base, Term symbol) {
    String text = Text.atomic(base, "atom");
    long number = of(m).symbols.getOrDefault(text, 0L) + 1;
    of(m).symbols.put(text, number);
    return m.unify(symbol, Atom.of(text + number));
  }

  @Builtin(
      name = "reset_gensym",
      effect = SIDE_EFFECT,
      doc = "Restarts the numbers of one base.",
      example = "gensym(x, _), reset_gensym(x), gensym(x, A)",
      answer = "A = x1")
  public static void resetGensym(Machine m, Term base) {
    of(m).symbols.remove(Text.atomic(base, "atom"));
  }

  @Builtin(
      name = "reset_gensym",
      effect = SIDE_EFFECT,
      doc = "Restarts the numbers of every base.",
      example = "gensym(x, _), reset_gensym, gensym(x, A)",
      answer = "A = x1")
  public static void resetGensym(Machine m) {
    of(m).symbols.clear();
  }
}
