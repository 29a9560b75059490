package dev.extenso.ordered;

import dev.extenso.ordered.RelationWriter.Denials;
import dev.extenso.ordered.RelationWriter.Tabled;
import java.util.List;

/** A pure query with finitely many calls and answers ends, with each true answer once. */
final class GivesTheModel implements Promise {
  @Override
  public Exercise generate(Draws draws) {
    Tabled tabled = draws.from(List.of(Tabled.values()));
    RelationWriter data =
        new RelationWriter(draws, draws.chance(85), tabled, Denials.LOGICAL, List.of());
    String from = draws.oneOf("X", data.node());
    String goal = data.relation() + "(" + from + ", " + draws.oneOf("Y", "Y", "X") + ")";
    if (!data.moded.isEmpty() && draws.chance(60)) {
      goal = data.moded.get(0) + "(" + from + ", " + draws.oneOf("Y", data.node()) + ", C)";
    }
    if (draws.chance(25)) {
      goal = draws.oneOf("dif(X, Y)", "freeze(Y, Y > 0)", "freeze(X, e(X, _))") + ", " + goal;
    }
    if (draws.chance(30)) {
      goal += ", " + data.relation() + draws.oneOf("(Y, Z)", "(Y, _)", "(Y, X)");
    }
    return Exercise.of(data.text(), goal);
  }

  @Override
  public List<Expectation> expectations(Exercise exercise) {
    Observed model = Resolver.byModel(exercise.program()).run(exercise.reported(), exercise.goal());
    return List.of(KeepsPrologsResult.asASet(model));
  }
}
