package dev.extenso.builtins.solutions;

import dev.extenso.arith.Arithmetic;
import dev.extenso.arith.Elementary;
import dev.extenso.builtins.lists.Sorting;
import dev.extenso.builtins.support.Args;
import dev.extenso.constraint.Snapshot;
import dev.extenso.machine.Machine;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The running value of an aggregate such as {@code sum(X)} or {@code r(count, max(X))}. */
abstract class Total {
  /** Takes in one instance of the specification. */
  abstract void add(Machine m, Term instance);

  /** Takes in some instances without looking at them, if it can. */
  boolean addUnseen(long instances) {
    return false;
  }

  /** The value, or null if it has none because nothing was added. */
  abstract @Nullable Term result(Machine m);

  /**
   * @param copies whether instances must be copied, since backtracking will undo them
   */
  static Total of(Term specification, boolean copies) {
    Total simple = simple(specification, copies);
    if (simple != null) {
      return simple;
    }
    if (!(specification instanceof Struct struct)) {
      throw invalid(specification);
    }
    List<Total> parts = new ArrayList<>();
    for (Term argument : struct.args()) {
      Total part = simple(argument.deref(), copies);
      if (part == null) {
        throw invalid(specification);
      }
      parts.add(part);
    }
    return new Several(struct.functor, parts);
  }

  private static PrologError invalid(Term specification) {
    return PrologError.domain("aggregate_template", specification);
  }

  private static @Nullable Total simple(Term specification, boolean copies) {
    Args.bound(specification);
    String name =
        specification instanceof Struct struct
            ? struct.functor.toString()
            : specification.toString();
    return switch (name) {
      case "count", "count/1" -> new Count();
      case "sum/1" -> new Sum();
      case "avg/1" -> new Mean();
      case "max/1", "max/2" -> new Extreme(1);
      case "min/1", "min/2" -> new Extreme(-1);
      case "bag/1" -> new Bag(false, copies);
      case "set/1" -> new Bag(true, copies);
      default -> null;
    };
  }

  private static Term first(Term instance) {
    return ((Struct) instance).arg(0);
  }

  private static final class Count extends Total {
    private long count;

    @Override
    void add(Machine m, Term instance) {
      count++;
    }

    @Override
    boolean addUnseen(long instances) {
      count += instances;
      return true;
    }

    @Override
    Term result(Machine m) {
      return Int.of(count);
    }
  }

  private static final class Sum extends Total {
    private Num sum = Int.of(0);

    @Override
    void add(Machine m, Term instance) {
      sum = Elementary.add(sum, Arithmetic.eval(first(instance)));
    }

    @Override
    Term result(Machine m) {
      return sum;
    }
  }

  /** The sum divided by the count, as {@code /} divides. */
  private static final class Mean extends Total {
    private final Sum sum = new Sum();
    private long count;

    @Override
    void add(Machine m, Term instance) {
      sum.add(m, instance);
      count++;
    }

    @Override
    @Nullable Term result(Machine m) {
      return count == 0 ? null : Arithmetic.eval(Struct.of("/", sum.result(m), Int.of(count)));
    }
  }

  /** The greatest or least value, with the first witness of it if one is asked for. */
  private static final class Extreme extends Total {
    private final int direction;
    private @Nullable Num best;
    private @Nullable Snapshot witnessed;

    Extreme(int direction) {
      this.direction = direction;
    }

    @Override
    void add(Machine m, Term instance) {
      Num value = Arithmetic.eval(first(instance));
      if (best == null || Arithmetic.compare(value, best) * direction > 0) {
        best = value;
        if (instance instanceof Struct.S2 pair) {
          witnessed = Snapshot.of(m, Struct.of(pair.functor, value, pair.a1));
        }
      }
    }

    @Override
    @Nullable Term result(Machine m) {
      return witnessed == null ? best : witnessed.instance(m);
    }
  }

  private static final class Bag extends Total {
    private final boolean sorted;
    private final boolean copies;
    private final List<Term> items = new ArrayList<>();
    private final List<Snapshot> copied = new ArrayList<>();

    Bag(boolean sorted, boolean copies) {
      this.sorted = sorted;
      this.copies = copies;
    }

    @Override
    void add(Machine m, Term instance) {
      if (copies) {
        copied.add(Snapshot.of(m, first(instance)));
      } else {
        items.add(first(instance).deref());
      }
    }

    @Override
    Term result(Machine m) {
      items.addAll(Snapshot.instances(m, copied));
      return sorted ? Sorting.set(m, items) : Terms.list(items);
    }
  }

  private static final class Several extends Total {
    private final Functor functor;
    private final List<Total> parts;

    Several(Functor functor, List<Total> parts) {
      this.functor = functor;
      this.parts = parts;
    }

    @Override
    void add(Machine m, Term instance) {
      for (int i = 0; i < parts.size(); i++) {
        parts.get(i).add(m, ((Struct) instance).arg(i).deref());
      }
    }

    @Override
    @Nullable Term result(Machine m) {
      Term[] values = new Term[parts.size()];
      for (int i = 0; i < values.length; i++) {
        Term value = parts.get(i).result(m);
        if (value == null) {
          return null;
        }
        values[i] = value;
      }
      return Struct.of(functor, values);
    }
  }
}
