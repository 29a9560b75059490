package dev.extenso.circuit;
import java.util.ArrayList;
import java.util.Arrays;
import dev.extenso.graph.Components;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;


/**
 * Finds what follows by counting, which a search by clauses is exponentially slow to see. If n
 * disjoint groups of inputs each need a true one, and the same inputs fall into n groups that each allow
 * only one, then each of those has exactly one.
 *
 * <pre>every node has an arc into it, and none has two arcs out: so each has an arc out</pre>
 */
final class Pigeonholes {
private final Circuit circuit;

/** The groups that need a true input, and the group of each of their inputs. */
private final List<int[]> pigeons = new ArrayList<>();
private final IntMap pigeonOf = new IntMap();

/** Pairs of inputs that exclude each other, and larger groups that do. */
private final List<int[]> exclusive = new ArrayList<>();

Pigeonholes(Circuit circuit) { this.circuit = circuit; }

/** Hears of a literal that is required, and is not a conjunction. */
void note(int literal) { int gate = literal >> 1; int[] children = circuit.children(gate); Circuit.Gate kind = circuit.gate(gate);
if ((literal & 1) == 0 && kind == Circuit.Gate.OR) { notePigeon(children); }
else if ((literal & 1) == 1 && ((kind == Circuit.Gate.AND && children.length == 2) || (kind == Circuit.Gate.AT_LEAST && allowsOne(circuit.threshold(gate)))) && areInputs(children)) { exclusive.add(children); } }

private static boolean allowsOne(Circuit.Threshold threshold) { return Arrays.stream(threshold.weights).allMatch(weight -> 2 * weight >= threshold.bound); }

private boolean areInputs(int[] literals) { for (int literal : literals) { if (!isInput(literal)) { return false; } } return true; }

private boolean isInput(int literal) { return (literal & 1) == 0 && circuit.gate(literal >> 1) == Circuit.Gate.INPUT; }

private void notePigeon(int[] cases) { int[] group = new int[cases.length];
for (int i = 0; i < group.length; i++) { group[i] = cases[i];
if ((cases[i] & 1) == 0 && circuit.gate(cases[i] >> 1) == Circuit.Gate.AND) { for (int part : circuit.children(cases[i] >> 1)) { group[i] = isInput(part) ? part : group[i]; } }
if (!isInput(group[i]) || pigeonOf.get(group[i]) >= 0) { return; } }
for (int input : group) { if (pigeonOf.get(input) < 0) { pigeonOf.put(input, pigeons.size()); } }
pigeons.add(group); }

/** The groups of inputs that must each have a true one. An empty one means that there is no model. */
List<int[]> consequences() { Map<Integer, Set<Integer>> rivals = new HashMap<>(); List<int[]> holes = new ArrayList<>(); Set<Integer> placed = new HashSet<>();
for (int[] group : pigeons.size() < 2 ? List.<int[]>of() : exclusive) {
if (!spansPigeons(group)) { continue; }
if (group.length > 2) { place(Arrays.stream(group).filter(input -> pigeonOf.get(input) >= 0 && !placed.contains(input)).toArray(), holes, placed); continue; }
rivals.computeIfAbsent(group[0], key -> new LinkedHashSet<>()).add(group[1]); rivals.computeIfAbsent(group[1], key -> new LinkedHashSet<>()).add(group[0]); }
for (int[] pigeon : pigeons) { for (int input : pigeon) {
if (holes.size() > pigeons.size()) { return List.of(); }
if (!placed.contains(input)) { place(clique(input, rivals, placed), holes, placed); } } }
return holes.size() < pigeons.size() ? List.of(new int[0]) : holes.size() == pigeons.size() ? holes : List.of(); }

private boolean spansPigeons(int[] group) { int first = pigeonOf.get(group[0]);
for (int input : group) { if (pigeonOf.get(input) != first && (group.length > 2 || Math.min(first, pigeonOf.get(input)) >= 0)) { return true; } }
return false; }

private static void place(int[] hole, List<int[]> holes, Set<Integer> placed) { if (hole.length > 0) { holes.add(hole); Arrays.stream(hole).forEach(placed::add); } }

private static int[] clique(int first, Map<Integer, Set<Integer>> rivals, Set<Integer> placed) { List<Integer> clique = new ArrayList<>(List.of(first));
for (int other : rivals.getOrDefault(first, Set.of())) { if (!placed.contains(other) && rivals.getOrDefault(other, Set.of()).containsAll(clique)) { clique.add(other); } }
return Components.toArray(clique, clique.size()); }
}
