package dev.extenso.tabling;

import dev.extenso.ground.GroundProgram;
import dev.extenso.ground.Truth;
import dev.extenso.ground.WellFounded;
import dev.extenso.machine.Chain;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/** The ground program that conditional answers and their derivations make up. */
final class Residual {
  private final GroundProgram program = new GroundProgram();
  private final IdentityHashMap<Object, Integer> nodes = new IdentityHashMap<>();
  private final ArrayDeque<Object> unexpanded = new ArrayDeque<>();

  /** Gives the conditional answers of some tables their well-founded truth values. */
  static void decide(List<Table> tables) {
    Residual residual = null;
    for (Table table : tables) {
      for (TableAnswer answer : table.answers) {
        if (answer.status == TableAnswer.Status.CONDITIONAL) {
          residual = residual == null ? new Residual() : residual;
          residual.add(answer);
        }
      }
    }
    if (residual == null) {
      return;
    }
    Truth[] model = WellFounded.solve(residual.program);
    for (Table table : tables) {
      for (TableAnswer answer : table.answers) {
        if (answer.status == TableAnswer.Status.CONDITIONAL) {
          answer.derivations = null;
          answer.status =
              switch (model[residual.node(answer)]) {
                case TRUE -> TableAnswer.Status.TRUE;
                case UNDEFINED -> TableAnswer.Status.UNDEFINED;
                case FALSE -> TableAnswer.Status.DROPPED;
              };
        }
      }
    }
  }

  /** Adds an answer with all that it depends on. */
  private void add(TableAnswer answer) {
    node(answer);
    while (!unexpanded.isEmpty()) {
      expand(unexpanded.remove());
    }
  }

  private int node(Object item) {
    Integer node = nodes.get(item);
    if (node == null) {
      node = program.addNode();
      unexpanded.add(item);
      nodes.put(item, node);
    }
    return node;
  }

  private void expand(Object item) {
    int head = node(item);
    int[] none = {};
    if (item instanceof Table table) {
      for (TableAnswer answer : table.answers) {
        program.addRule(head, new int[] {node(answer)}, none);
      }
    } else if (!(item instanceof TableAnswer answer)
        || answer.status == TableAnswer.Status.UNDEFINED) {
      program.addRule(head, none, new int[] {head});
    } else if (answer.status == TableAnswer.Status.TRUE) {
      program.addRule(head, none, none);
    } else if (answer.status == TableAnswer.Status.CONDITIONAL) {
      for (Chain<Object> derivation : Chain.list(answer.derivations)) {
        List<Object> conditions = Chain.list(derivation);
        program.addRule(head, nodes(conditions, false), nodes(conditions, true));
      }
    }
  }

  private int[] nodes(List<Object> conditions, boolean negative) {
    int[] found = new int[conditions.size()];
    int count = 0;
    for (Object condition : conditions) {
      if (condition instanceof Table == negative) {
        found[count++] = node(condition);
      }
    }
    return Arrays.copyOf(found, count);
  }
}
