package dev.extenso.sets;
import dev.extenso.circuit.Translation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import dev.extenso.circuit.Linear;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import java.util.Set;
import java.util.TreeMap;


/**
 * Gives sets by rising cost. A set is given once a lower bound has reached its cost, and up to three
 * methods take turns at that, each with a solver of its own: {@link CoreSearch} from below, {@link
 * Descent} from above and, for minimal sets, a {@link MinimalSweep} that may simply find them all.
 *
 * <p>Turns go by counted work, so the order is the same in every run.
 */
final class Ranking implements SetSource {
/** The work that the cores do alone before the first set, since another solver has to be built first. */
private static final long HEAD_START = 20 * Translation.SLICE;

/** How many times more work the cores do than the sweep before the first set. Each set that is asked for then shifts the balance. */
private static final int BIAS = 4;

/** The sweep rests while the sets that wait for their turn have so many members in all. */
private static final long MOST_WAITING = 20_000_000;

private final Question question; private final Linear cost; private final boolean minimal;
private final List<FoundSet> given = new ArrayList<>();

/** What the sweep has found, by size and then as they came. */
private final TreeMap<Long, ArrayDeque<FoundSet>> waiting = new TreeMap<>();

private final Set<BitSet> known = new HashSet<>();
private long waitingSize;
private @Nullable CoreSearch cores;
private @Nullable Descent descent;
private @Nullable MinimalSweep sweep;
private @Nullable FoundSet best;
private long bound;

/** Whether every set has been given or is waiting. */
private boolean complete;

/** The work that the other two methods are owed. */
private long descentCredit = -HEAD_START;
private long sweepCredit = -HEAD_START / BIAS;

Ranking(Question question, Linear cost, boolean minimal) { this.question = question; this.cost = cost; this.minimal = minimal; this.bound = cost.least(); }

@Override public @Nullable FoundSet step() {
FoundSet ready = ready();
if (ready != null) { return give(ready); }
long before = question.effort.work;
if (complete) { bound = waiting.firstKey(); }
else if (minimal && sweepCredit > 0 && waitingSize < MOST_WAITING) { runSweep(); sweepCredit -= question.effort.work - before; }
else if (descentCredit > 0) { runDescent(); descentCredit -= question.effort.work - before; }
else { runCores(); long work = question.effort.work - before; descentCredit += work; sweepCredit += given.isEmpty() ? work / BIAS : work * (Integer.SIZE - Integer.numberOfLeadingZeros(given.size())); }
return null; }

private @Nullable FoundSet ready() { Map.Entry<Long, ArrayDeque<FoundSet>> first = waiting.firstEntry();
if (first == null || first.getKey() > bound) { return best != null && best.cost <= bound ? best : null; }
FoundSet model = first.getValue().remove(); waitingSize -= model.in.length;
if (first.getValue().isEmpty()) { waiting.remove(first.getKey()); }
return model; }

private @Nullable FoundSet give(FoundSet model) { best = null;
if (minimal && !known.add(members(model))) { return null; }
if (complete) { return model; }
given.add(model); descentCredit = Math.min(descentCredit, -HEAD_START / BIAS);
if (cores != null) { exclude(cores.seeker, model); }
if (descent != null) { exclude(descent.seeker, model); }
if (sweep != null) { sweep.exclude(model); }
return model; }

private static BitSet members(FoundSet model) { BitSet members = new BitSet(); for (int position : model.in) { members.set(position); } return members; }

private void exclude(Seeker seeker, FoundSet model) { if (minimal) { seeker.excludeSupersets(model); } else { seeker.exclude(model); } }

private Seeker seeker() { Seeker seeker = new Seeker(question, cost); given.forEach(model -> exclude(seeker, model)); return seeker; }

private void offer(@Nullable FoundSet model) { if (model != null && (best == null || model.cost < best.cost)) { best = model; } }

private void runCores() { cores = cores == null ? new CoreSearch(seeker(), cost) : cores;
offer(cores.step()); bound = Math.max(bound, cores.bound);
if (cores.exhausted) { finish(); } }

/** After a set has been given, it looks for those of the same cost first. */
private void runDescent() { boolean ties = best == null && !given.isEmpty() && given.get(given.size() - 1).cost == bound;
if (descent == null || descent.ceiling < bound) { descent = new Descent(seeker(), cost); }
descent.lower(best != null ? best.cost - 1 : ties ? bound : Long.MAX_VALUE);
offer(descent.step());
if (descent.refuted) {
if (descent.ceiling == Long.MAX_VALUE) { finish(); } else { bound = Math.max(bound, descent.ceiling + 1); descent = null; } } }

private void runSweep() {
if (sweep == null) { sweep = new MinimalSweep(question); given.forEach(sweep::exclude); }
FoundSet model = sweep.step();
if (model != null) { waiting.computeIfAbsent(model.cost, size -> new ArrayDeque<>()).add(model); waitingSize += model.in.length; }
if (sweep.isExhausted()) { finish(); } }

private void finish() { complete = true; best = null; shrink(); }

@Override public boolean isExhausted() { return complete && waiting.isEmpty(); }

@Override public long bound() { return bound; }

@Override public @Nullable FoundSet best() { return best; }

@Override public long weight() { return cores == null ? 0 : cores.seeker.translation.size(); }

@Override public void shrink() { cores = null; descent = null; sweep = null; }
}
