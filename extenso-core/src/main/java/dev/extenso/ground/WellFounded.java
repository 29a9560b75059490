package dev.extenso.ground;

/** The well-founded model of a ground program. */
public final class WellFounded {
  private WellFounded() {}

  /** The value of every id when all assumptions are false. */
  public static Truth[] solve(GroundProgram program) {
    Rules rules = new Rules(program);
    Valuation model = new Valuation(rules);
    for (int id = 0; id < rules.size; id++) {
      if (rules.isAssumption(id)) {
        model.assign(Literal.negative(id));
      }
    }
    model.propagate();
    Truth[] values = new Truth[rules.size];
    for (int id = 0; id < values.length; id++) {
      values[id] = model.truth(id);
    }
    return values;
  }
}
