package dev.extenso.ground;

import dev.extenso.graph.Ints;
import java.util.BitSet;
import java.util.Objects;

/**
 * A ground normal program. Nodes are defined by rules, and assumptions are its inputs. Both draw
 * their ids from one sequence that starts at zero, and both may stand in a body with either sign.
 */
public final class GroundProgram {
  final BitSet assumptions = new BitSet();
  final Ints heads = new Ints();
  final Ints bodyEnds = new Ints();
  final Ints literals = new Ints();
  int size;

  /** An empty program. */
  public GroundProgram() {}

  /** The id of a new node, which is false until it has a rule. */
  public int addNode() {
    return size++;
  }

  /** The id of a new assumption. */
  public int addAssumption() {
    assumptions.set(size);
    return size++;
  }

  /** Adds {@code head :- positive..., not negative...}. The arrays are not kept. */
  public void addRule(int head, int[] positive, int[] negative) {
    if (assumptions.get(Objects.checkIndex(head, size))) {
      throw new IllegalArgumentException("assumption " + head + " cannot have a rule");
    }
    int[] body = new int[positive.length + negative.length];
    for (int i = 0; i < positive.length; i++) {
      body[i] = Literal.positive(Objects.checkIndex(positive[i], size));
    }
    for (int i = 0; i < negative.length; i++) {
      body[positive.length + i] = Literal.negative(Objects.checkIndex(negative[i], size));
    }
    add(head, body);
  }

  void add(int head, int[] body) {
    for (int literal : body) {
      literals.add(literal);
    }
    heads.add(head);
    bodyEnds.add(literals.size());
  }
}
