package dev.extenso.minimal;

import dev.extenso.machine.Stored;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The minimal answers that have been given, as far as a later one could repeat them or be subsumed.
 */
public final class Given {
  private final Set<Stored> keys = new HashSet<>();
  private final List<Candidate> earlier = new ArrayList<>();

  public Given() {}

  public boolean isEmpty() {
    return keys.isEmpty();
  }

  boolean subsume(Candidate candidate) {
    return earlier.stream().anyMatch(other -> other.subsumes(candidate));
  }

  /**
   * Adds an answer, unless it is not new. If it is {@code certain} to be minimal, so will the later
   * ones be, and only variables can overlap.
   */
  public boolean add(Candidate candidate, boolean certain) {
    if (subsume(candidate) || !keys.add(candidate.key())) {
      return false;
    }
    if (!certain || !candidate.ground()) {
      earlier.add(candidate);
    }
    return true;
  }
}
