package dev.extenso.search.policy;

import java.lang.reflect.RecordComponent;
import java.util.Random;
import java.util.function.LongUnaryOperator;

/**
 * Budgets other than the defaults. They cover every field of the record, so a new one joins them.
 */
public final class SampleBudgets {
  private SampleBudgets() {}

  public static Budgets least() {
    return each(usual -> 1);
  }

  /**
   * Each is between 1 and its default, and as likely to be in one order of magnitude as in another.
   */
  public static Budgets random(long seed) {
    Random random = new Random(seed);
    return each(usual -> Math.round(Math.pow((double) usual, random.nextDouble())));
  }

  private static Budgets each(LongUnaryOperator change) {
    RecordComponent[] fields = Budgets.class.getRecordComponents();
    Object[] values = new Object[fields.length];
    try {
      for (int i = 0; i < values.length; i++) {
        values[i] = change.applyAsLong((Long) fields[i].getAccessor().invoke(Budgets.DEFAULT));
      }
      return (Budgets) Budgets.class.getConstructors()[0].newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
