package dev.extenso.rules;

import dev.extenso.core.Type;
import dev.extenso.machine.Code;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Library;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Site;
import dev.extenso.machine.Trait;
import dev.extenso.machine.Variant;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Term;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A procedure written in Java. Interpreted code calls it by reflection, compiled code directly. */
public final class BuiltinProcedure extends Procedure {
  public final Effect effect;
  private final Library.Entry entry;
  private final List<Type> parameters;
  private volatile @Nullable Method method;
  private @Nullable Site origin;

  public BuiltinProcedure(Functor name, Library.Entry entry) {
    super(name);
    this.entry = entry;
    this.parameters = entry.type().parameters();
    this.effect = entry.effect();
  }

  /** A copy whose errors are reported at a clause that it has been moved out of. */
  public BuiltinProcedure writtenAt(Site site) {
    BuiltinProcedure copy = new BuiltinProcedure(name, entry);
    copy.method = method();
    copy.origin = site.span() == null ? null : site;
    return copy;
  }

  /**
   * Where to report its errors, when it stands at the given place. Null leaves that to the
   * library's caller.
   */
  public @Nullable Site place(Site standing) {
    return origin != null ? origin : standing.span() == null ? null : standing;
  }

  public Method method() {
    Method known = method;
    if (known == null) {
      known = Objects.requireNonNull(entry.method());
      method = known;
    }
    return known;
  }

  /** Whether it has at most one answer and needs no continuation. */
  public boolean isTest() {
    return method().getReturnType() != Cont.class;
  }

  @Override
  public Effect declaredEffect() {
    return effect;
  }

  @Override
  public boolean has(Trait trait) {
    return entry.has(trait);
  }

  @Override
  public boolean inLibrary() {
    return true;
  }

  @Override
  public List<Type> parameters() {
    return parameters;
  }

  @Override
  public boolean inspects(int argument) {
    return effect == Effect.ORDERED;
  }

  public boolean test(Machine m, Term[] args, @Nullable Site site) {
    return !Boolean.FALSE.equals(invoke(arguments(m, args, 0), site));
  }

  private static Object[] arguments(Machine m, Term[] args, int more) {
    Object[] all = new Object[1 + args.length + more];
    all[0] = m;
    for (int i = 0; i < args.length; i++) {
      all[i + 1] = args[i].deref();
    }
    return all;
  }

  private @Nullable Object invoke(Object[] args, @Nullable Site site) {
    try {
      return method().invoke(null, args);
    } catch (InvocationTargetException wrapper) {
      if (wrapper.getCause() instanceof PrologError error) {
        throw error.at(name, site);
      } else if (wrapper.getCause() instanceof RuntimeException failure) {
        throw failure;
      } else if (wrapper.getCause() instanceof Error failure) {
        throw failure;
      }
      throw new IllegalStateException(wrapper);
    } catch (IllegalAccessException hidden) {
      throw new LinkageError(name + " is not public", hidden);
    }
  }

  @Override
  public Code link(Variant variant) {
    boolean isTest = isTest();
    int more = method().getParameterCount() - 1 - name.arity;
    return new Code() {
      @Override
      public @Nullable Cont enter(Machine m, Term[] args, Cont next) {
        m.fuel--;
        if (effect == Effect.SIDE_EFFECT
            || (m.beforeEffect.get() != null && Evaluables.impure(goal(args)) != null)) {
          m.act();
        }
        if (isTest) {
          return test(m, args, origin) ? next : null;
        }
        Object[] all = arguments(m, args, more);
        all[args.length + 1] = variant.mode;
        all[all.length - 1] = next;
        return (Cont) invoke(all, null);
      }
    };
  }
}
