package dev.extenso.rules;

import dev.extenso.constraint.UnknownRelation;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Code;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Trait;
import dev.extenso.machine.Variant;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The goals that the engine itself understands. Some take any number of arguments. */
public final class Primitive extends Procedure {
  /** Which primitive. */
  public enum Kind {
    UNIFY("=", 2),
    TRUE("true", 0),
    FAIL("fail", 0),
    CUT("!", 0),
    /** Gives the choice point that a cut in this clause would cut back to. */
    BARRIER("$barrier", 1),
    CUT_TO("$cut", 1),
    /** {@code P(X)}. */
    APPLY("$apply", 1),
    /** {@code call(P, X)} of a predicate variable. */
    KNOWN("call", 1),
    /** {@code call(G, X)} of an individual. */
    NAMED("call", 1),
    /** Runs the goals that bindings have woken. */
    WAKE("$wake", 0),
    /** Declares a variable an unknown relation, unless it is bound: see {@link RelationMark}. */
    RELATION("$relation", 3);

    private final String text;
    private final int arity;

    Kind(String text, int arity) {
      this.text = text;
      this.arity = arity;
    }
  }

  public final Kind kind;

  public Primitive(Kind kind) {
    super(Functor.of(kind.text, kind.arity));
    this.kind = kind;
  }

  public static boolean is(Struct goal, Kind kind) {
    return Closure.of(goal) instanceof Primitive primitive && primitive.kind == kind;
  }

  /** A goal without the applications of predicate values around it. */
  public static Struct resolved(Struct call) {
    Struct goal = call;
    while (Closure.of(goal) instanceof Primitive primitive
        && primitive.applies()
        && goal.arg(0).deref() instanceof Struct function
        && Closure.is(function)) {
      goal = Closure.extend(function, Arrays.asList(goal.args()).subList(1, goal.arity()));
    }
    return goal;
  }

  /** Whether this applies its first argument to the others. */
  public boolean applies() {
    return kind == Kind.APPLY || kind == Kind.KNOWN || kind == Kind.NAMED;
  }

  @Override
  public Effect declaredEffect() {
    return kind == Kind.NAMED
        ? Effect.RUNTIME_GOAL
        : kind == Kind.CUT || kind == Kind.CUT_TO ? Effect.ORDERED : Effect.PURE;
  }

  @Override
  public boolean has(Trait trait) {
    return trait == Trait.RELATIONAL || trait == (applies() ? Trait.TRANSPARENT : Trait.FILTER);
  }

  @Override
  public boolean inLibrary() {
    return true;
  }

  @Override
  public Term describe(Term[] given) {
    Term[] args = Descriptions.ofArguments(given);
    if (applies() && args.length == 1) {
      return args[0];
    }
    return kind == Kind.APPLY ? Struct.of(Atom.of("call").functor(args.length), args) : goal(args);
  }

  @Override
  public Code link(Variant variant) {
    if (applies()) {
      return new Application(variant, kind == Kind.APPLY);
    }
    return new Code() {
      @Override
      public @Nullable Cont enter(Machine m, Term[] args, Cont next) {
        if (kind == Kind.RELATION
            && args[0].deref() instanceof Var unknown
            && ((Int) args[2].deref()).value >= 0) {
          UnknownRelation.of(m, unknown);
        }
        boolean fails = kind == Kind.FAIL || (kind == Kind.UNIFY && !m.unify(args[0], args[1]));
        return fails ? null : kind == Kind.WAKE ? m.wake(next) : next;
      }

      @Override
      public @Nullable Cont call(Machine m, Cont next) {
        return kind == Kind.WAKE ? m.wake(next) : enter(m, MetaCall.NONE, next);
      }
    };
  }
}
