package dev.extenso.optimize;

import dev.extenso.analysis.CallGraph;
import dev.extenso.core.Modules;
import dev.extenso.core.Type;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Code;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Lookup;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Variant;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stands in front of a recursive procedure that takes a predicate, and sends each call to the copy
 * for the predicate that it brings. The loop then runs as if that had been written in the source.
 */
public final class RuntimeSpecialization extends Code {

  /** The copy for the latest closure, if that had no predicate inside it. */
  private record Cached(Functor functor, boolean named, Variant copy) {}

  private final RuleProcedure procedure;
  private final Variant variant;
  private final int position;
  private final int extra;
  private @Nullable Cached cached;

  private RuntimeSpecialization(RuleProcedure procedure, Variant variant, int position) {
    this.procedure = procedure;
    this.variant = variant;
    this.position = position;
    this.extra = procedure.parameters().get(position).parameters().size();
  }

  /** Null unless the variant is one that gains from it. */
  public static @Nullable Code of(RuleProcedure procedure, Variant variant) {
    Mode.Kind kind = variant.mode.kind;
    if ((variant.fresh & (Variant.GENERIC | Variant.BARE)) != 0
        || (kind != Mode.Kind.ORDERED && kind != Mode.Kind.COMPLETE)
        || !procedure.context.uses(Settings.Optimization.SPECIALIZATION)
        || !procedure.context.uses(Settings.Optimization.RUNTIME_SPECIALIZATION)) {
      return null;
    }
    List<Type> types = procedure.parameters();
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i) instanceof Type.Arrow && Specializer.takesAnything(procedure, i)) {
        return CallGraph.component(procedure).isLeaf()
            ? null
            : new RuntimeSpecialization(procedure, variant, i);
      }
    }
    return null;
  }

  @Override
  public @Nullable Cont enter(Machine m, Term[] args, Cont next) {
    Term given = args[position].deref();
    boolean named = !Closure.is(given) || isNamed((Struct) given);
    Term function = named && Closure.is(given) ? ((Struct) given).arg(0).deref() : given;
    Functor functor = functor(function);
    Cached known = cached;
    if (known != null && known.functor() == functor && known.named() == named) {
      return known.copy().code.enter(m, spread(args, function), next);
    }
    Struct closure =
        functor == null
            ? null
            : named ? resolve(m, function, extra, Specializer.DEEPEST) : (Struct) given;
    if (closure != null) {
      Term[] resolved = args.clone();
      resolved[position] = closure;
      Struct goal = Specializer.goal(procedure.goal(resolved));
      Procedure copy = Closure.of(goal);
      if (copy != procedure) {
        Term[] spread = spread(args, function);
        boolean simple = spread.length == goal.arity() && !copy.isTemporary();
        for (int i = 0; simple && i < spread.length; i++) {
          simple = spread[i].deref() == goal.arg(i).deref();
        }
        Variant target = copy.variant(variant.mode, simple ? shifted(closure.arity()) : 0);
        if (simple && functor != null && !hasClosure(spread) && !hasClosure(closure.args())) {
          cached = new Cached(functor, named, target);
        }
        return target.code.enter(m, goal.args(), next);
      }
    }
    return procedure
        .variant(variant.mode, variant.fresh | Variant.GENERIC)
        .code
        .enter(m, args, next);
  }

  private static boolean isNamed(Struct closure) {
    return closure.arity() == 1 && Primitive.is(closure, Primitive.Kind.NAMED);
  }

  private static boolean hasClosure(Term[] args) {
    for (Term arg : args) {
      if (Closure.is(arg.deref())) {
        return true;
      }
    }
    return false;
  }

  /** The closure that an individual names, if calling that needs no care. */
  private static @Nullable Struct resolve(Machine m, Term function, int extra, int room) {
    Functor functor = functor(function);
    if (functor == null || functor instanceof Closure) {
      return functor == null ? null : (Struct) function;
    }
    if (functor == Modules.QUALIFIED) {
      return resolveQualified(m, function, extra);
    }
    Procedure target = room == 0 ? null : MetaCall.plain(m, functor, extra, functor.arity);
    if (target == null) {
      return null;
    }
    Term[] args = function instanceof Struct struct ? struct.args() : MetaCall.NONE;
    List<Type> types = target.parameters();
    for (int i = 0; i < Math.min(args.length, types.size()); i++) {
      if (types.get(i).isPredicate()) {
        Struct inner = resolve(m, args[i].deref(), types.get(i).parameters().size(), room - 1);
        if (inner == null) {
          return null;
        }
        args[i] = inner;
      }
    }
    return target.goal(args);
  }

  /**
   * The same for {@code Module:Name}, if that is the module's own or an import, and takes no
   * predicate.
   */
  private static @Nullable Struct resolveQualified(Machine m, Term qualified, int extra) {
    Term function = Lookup.plain(qualified);
    Functor given = functor(function);
    if (given == null || given instanceof Closure) {
      return null;
    }
    Lookup lookup = m.session.lookup;
    Atom module = Modules.moduleOf(Lookup.module(qualified, Modules.USER));
    Atom owner = lookup.modules().origin(module, given.name.functor(given.arity + extra), lookup);
    if (owner == null || owner == Modules.LIBRARY) {
      return null;
    }
    Atom global = lookup.modules().global(owner, given.name.functor(given.arity + extra)).name;
    Procedure target = MetaCall.plain(m, global.functor(given.arity), extra);
    return target == null
        ? null
        : target.goal(function instanceof Struct struct ? struct.args() : MetaCall.NONE);
  }

  private static @Nullable Functor functor(Term function) {
    return function instanceof Struct struct
        ? struct.functor
        : function instanceof Atom atom ? atom.functor(0) : null;
  }

  /** The arguments, with the predicate replaced by what it has captured. */
  private Term[] spread(Term[] args, Term function) {
    int captured = function instanceof Struct struct ? struct.arity() : 0;
    Term[] spread = new Term[args.length - 1 + captured];
    System.arraycopy(args, 0, spread, 0, position);
    for (int i = 0; i < captured; i++) {
      spread[position + i] = ((Struct) function).arg(i);
    }
    System.arraycopy(args, position + 1, spread, position + captured, args.length - position - 1);
    return spread;
  }

  private int shifted(int captured) {
    long before = variant.fresh & ((1L << position) - 1);
    long after =
        captured > Variant.MOST_FRESH
            ? 0
            : (long) ((variant.fresh & Variant.FRESH) >>> (position + 1)) << (position + captured);
    return (int) ((before | after) & Variant.FRESH);
  }
}
