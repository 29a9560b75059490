package dev.extenso.sets;
import dev.extenso.circuit.Circuit;
import dev.extenso.circuit.Effort;
import dev.extenso.circuit.Linear;
import java.util.List;


/** A goal in a reduced circuit, and what is wanted of its models. */
public final class Question {
final Circuit circuit; final Effort effort; final int goal;

/** The literals of inputs that the sets are made of. */
final int[] members;

/** Sums to evaluate in each model, which depend on the members alone. */
final List<Linear> measures;

public Question(Circuit circuit, Effort effort, int goal, int[] members, List<Linear> measures) { this.circuit = circuit; this.effort = effort; this.goal = goal; this.members = members; this.measures = measures; }
}
