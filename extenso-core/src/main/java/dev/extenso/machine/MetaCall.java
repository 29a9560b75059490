package dev.extenso.machine;

import dev.extenso.core.Modules;
import dev.extenso.core.Type;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies predicate values, and calls the predicates that individuals name. */
public final class MetaCall {
  public static final Term[] NONE = {};

  static final Functor LAMBDA = Functor.of(">>", 2);

  private MetaCall() {}

  /** {@code P(Args)}: an unknown relation gains the tuple. */
  public static @Nullable Cont apply(Machine m, Term function, Term[] args, Mode mode, Cont next) {
    if (function.deref() instanceof Var relation) {
      return m.session.procedures.addTuple(m, relation, args) ? next : null;
    }
    return call(m, function, args, mode, next);
  }

  /** {@code call(G, Args)}: an unbound goal is an error. */
  public static @Nullable Cont call(Machine m, Term function, Term[] args, Mode mode, Cont next) {
    Term goal = function.deref();
    if (goal instanceof Struct struct && struct.functor instanceof Closure closure) {
      return enter(m, closure.procedure.variant(mode), extend(struct, args), next);
    }
    Atom context = Modules.USER;
    while (goal.is(Modules.QUALIFIED) || (goal.is(Functor.CARET) && args.length == 0)) {
      context =
          goal.is(Modules.QUALIFIED) && ((Struct) goal).arg(0).deref() instanceof Atom named
              ? named
              : context;
      goal = ((Struct) goal).arg(1).deref();
    }
    if (Closure.is(goal)) {
      return call(m, goal, args, mode, next);
    }
    if (goal instanceof Var) {
      throw PrologError.instantiation();
    }
    if (goal instanceof Struct struct) {
      if (struct.functor == LAMBDA) {
        return lambda(m, struct, context, args, mode, next);
      } else if (args.length > 0 && isSetExpression(struct.functor)) {
        Term set = struct.functor == Functor.CURLY ? struct : Lookup.within(context, struct);
        return setExpression(m, (Struct) set, args, mode, next);
      }
      return Solver.solveOpaque(
          m, context, args.length == 0 ? struct : named(struct, args), mode, next);
    }
    if (!(goal instanceof Atom atom)) {
      throw PrologError.type("callable", goal);
    }
    if (atom == Atom.CURLY && args.length > 0) {
      return null;
    }
    Term whole = args.length == 0 ? atom : Struct.of(atom.functor(args.length), args);
    return Solver.solveOpaque(m, context, whole, mode, next);
  }

  /** Built-ins never pause, so goals nested in them as data would grow the Java stack unchecked. */
  static @Nullable Cont enter(Machine m, Variant variant, Term[] args, Cont next) {
    if (m.fuel <= 0) {
      m.fuel--;
      return m.pause(variant, args, next);
    }
    return m.descend(variant, args, next);
  }

  /**
   * The procedure that a name given more arguments calls, if that is the same in every session and
   * the call needs no care: no control construct, predicate argument or side effect is involved.
   */
  public static @Nullable Procedure plain(Machine m, Functor given, int extra) {
    return plain(m, given, extra, 0);
  }

  /** The same, for a caller that takes care of the first so many arguments itself. */
  public static @Nullable Procedure plain(Machine m, Functor given, int extra, int handled) {
    Functor name = given.name.functor(given.arity + extra);
    if (!isName(given, name)) {
      return null;
    }
    Procedures procedures = m.session.procedures;
    Procedure procedure = procedures.resolve(name, m.session);
    if (m.session
            .lookup
            .modules()
            .qualifiedArguments(m.session.lookup.modules().owner(name), Modules.written(name))
        != 0) {
      return null;
    }
    List<Type> types = procedure.parameters();
    for (int i = handled; i < types.size(); i++) {
      if (types.get(i).isPredicate()) {
        return null;
      }
    }
    return procedures.isFixedAndPure(procedure) ? procedure : null;
  }

  /** Whether a term that is given more arguments, to make a whole goal, just names a predicate. */
  public static boolean isName(Functor given, Functor whole) {
    return !(Solver.isSpecial(given)
        || Solver.isSpecial(whole)
        || Solver.isControl(whole)
        || isSetExpression(given)
        || given.name == Atom.CURLY
        || given.name == Atom.CUT);
  }

  private static Term named(Struct struct, Term[] args) {
    return Struct.of(struct.name().functor(struct.arity() + args.length), extend(struct, args));
  }

  /** The arguments of a closure, and then more. */
  public static Term[] extend(Struct closure, Term[] args) {
    int given = closure.functor.arity;
    if (given == 0) {
      return args;
    }
    Term[] all = new Term[given + args.length];
    for (int i = 0; i < given; i++) {
      all[i] = closure.arg(i);
    }
    System.arraycopy(args, 0, all, given, args.length);
    return all;
  }

  private static Cont later(Term function, Term[] args, Mode mode, Cont next) {
    return Cont.of(m -> call(m, function, args, mode, next));
  }

  /** A lambda that is data is copied at each call, except for the variables before its slash. */
  private static @Nullable Cont lambda(
      Machine m, Struct source, Atom context, Term[] args, Mode mode, Cont next) {
    Struct copy = (Struct) m.copy(source);
    Term parameters = copy.arg(0).deref();
    if (parameters.is(Functor.SLASH)) {
      if (!m.unify(((Struct) parameters).arg(0), ((Struct) source.arg(0).deref()).arg(0))) {
        return null;
      }
      parameters = ((Struct) parameters).arg(1).deref();
    }
    int used = 0;
    for (; used < args.length && parameters.is(Functor.CONS); used++) {
      if (!m.unify(((Struct) parameters).arg(0), args[used])) {
        return null;
      }
      parameters = ((Struct) parameters).arg(1).deref();
    }
    if (parameters != Atom.NIL && !parameters.is(Functor.CONS)) {
      throw parameters instanceof Var
          ? PrologError.instantiation()
          : PrologError.type("list", parameters);
    }
    Term body = context == Modules.USER ? copy.arg(1) : Lookup.qualified(context, copy.arg(1));
    return later(body, Arrays.copyOfRange(args, used, args.length), mode, next);
  }

  private static boolean isSetExpression(Functor functor) {
    return functor == Functor.COMMA || functor == Functor.SEMICOLON || functor == Functor.CURLY;
  }

  /** A union, an intersection or a finite relation that reached a call as data. */
  private static Cont setExpression(Machine m, Struct set, Term[] args, Mode mode, Cont next) {
    if (set.functor == Functor.COMMA) {
      return later(set.arg(0), args, mode, later(set.arg(1), args, mode, next));
    }
    if (set.functor == Functor.SEMICOLON) {
      m.push(later(set.arg(1), args, mode, next));
      return later(set.arg(0), args, mode, next);
    }
    Term elements = set.arg(0).deref();
    if (elements.is(Functor.BAR)) {
      m.push(later(((Struct) elements).arg(1), args, mode, next));
      elements = ((Struct) elements).arg(0);
    }
    List<Term> tuples = new ArrayList<>();
    Term last = Terms.chain(elements, Functor.COMMA, tuples);
    // The last tuple's parentheses leave no trace in the term.
    tuples.add(last);
    int start = Math.max(0, tuples.size() - args.length);
    List<Term> candidates = new ArrayList<>(tuples.subList(0, start));
    candidates.add(Terms.join(Functor.COMMA, tuples.subList(start, tuples.size())));
    Term tuple = Terms.join(Functor.COMMA, Arrays.asList(args));
    return Cont.of(machine -> m.alternatives(tuple, candidates.iterator(), next));
  }
}
