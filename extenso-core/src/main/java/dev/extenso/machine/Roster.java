package dev.extenso.machine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list that backtracking restores, whose members die in any order. Adding sweeps out the dead
 * often enough that the length stays proportional to the living, at constant cost for each member.
 */
public final class Roster<T extends Roster.Member> {
  private static final int LEAST_BETWEEN_SWEEPS = 16;

  /** Once dead, a member stays dead until backtracking. */
  public interface Member {
    boolean isAlive();
  }

  private final Cell<Chain<T>> members;

  /** Not restored by backtracking, which could otherwise repeat one sweep for every alternative. */
  private int untilSweep = LEAST_BETWEEN_SWEEPS;

  /** One that may outlast the current branch. */
  public Roster() {
    members = new Cell<>();
  }

  /** One that is out of reach once the machine backtracks to before now. */
  public Roster(Bindings m) {
    members = new Cell<>(m);
  }

  /** The members, newest first. Some may be dead. */
  public @Nullable Chain<T> get() {
    return members.get();
  }

  /** The living members, oldest first. */
  public List<T> living() {
    List<T> all = Chain.list(members.get());
    all.removeIf(member -> !member.isAlive());
    return all;
  }

  /** Drops the dead from the newest end, and returns the rest. */
  public @Nullable Chain<T> trim(Bindings m) {
    Chain<T> rest = members.get();
    while (rest != null && !rest.head.isAlive()) {
      rest = rest.tail;
    }
    if (rest != members.get()) {
      members.set(m, rest);
    }
    return rest;
  }

  public void add(Bindings m, T member) {
    members.set(m, new Chain<>(member, --untilSweep < 0 ? swept() : trim(m)));
  }

  public void clear(Bindings m) {
    if (members.get() != null) {
      members.set(m, null);
    }
  }

  /** Shares the oldest members, up to the first dead one, with the lists that the trail holds. */
  private @Nullable Chain<T> swept() {
    Chain<T> kept = members.get();
    int length = 0;
    int shared = 0;
    for (Chain<T> rest = kept; rest != null; rest = rest.tail) {
      length++;
      shared = rest.head.isAlive() ? shared + 1 : 0;
      kept = shared == 0 ? rest.tail : kept;
    }
    List<T> living = shared == length ? List.of() : living();
    for (int i = shared; i < living.size(); i++) {
      kept = new Chain<>(living.get(i), kept);
    }
    untilSweep = LEAST_BETWEEN_SWEEPS + (length + Math.max(shared, living.size())) / 2;
    return kept;
  }
}
