package dev.extenso.differential;

import dev.extenso.differential.Subject.Allowance;
import dev.extenso.differential.Subject.Ending;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One subject's answers to one goal, held against the judges. */
final class Trial {
  private static final int MOST_ANSWERS = 120;

  /** Once every true instance is covered, an endless search is asked for only this many more. */
  private static final int EXTRA_ANSWERS = 8;

  enum Outcome {
    /** Sound, and every true instance is covered. */
    AGREED,
    /** Sound, but the search was cut short before it had covered everything. */
    SOUND_SO_FAR,
    /** Sound, up to an error that says a negation in a recursion cannot be decided. */
    UNDECIDED,
    /** Sound, but a search that must end had not ended when its limits ran out. */
    DID_NOT_END,
    /** Sound, but a generous number of steps did not bring an answer that must come. */
    STARVED,
    DISAGREED;

    boolean isFault() {
      return this == DID_NOT_END || this == STARVED || this == DISAGREED;
    }
  }

  record Verdict(Outcome outcome, String kind, String detail) {}

  private final Sample sample;
  private final List<Judge> judges;
  private final Subject subject;
  private final Allowance allowance;
  private final List<Reply> replies = new ArrayList<>();
  private final Set<String> lines = new LinkedHashSet<>();
  private Verdict fault;
  private int heard;

  private Trial(Sample sample, List<Judge> judges, Subject subject, boolean again) {
    this.sample = sample;
    this.judges = judges;
    this.subject = subject;
    this.allowance = again || mustEnd() ? Allowance.GENEROUS : Allowance.BRIEF;
  }

  private boolean mustEnd() {
    return subject.isEngine()
        && switch (sample.family()) {
          case FINITE, MINIMAL, MINIMAL_NOT -> true;
          case STRATIFIED, WELL_FOUNDED -> !sample.hasUnknownRelation();
          case OPEN, TERMS -> false;
        };
  }

  /**
   * The program and goal may be any that have the same meaning as the sample's. An engine that
   * seems to starve a branch in a brief search is given a generous one.
   */
  static Verdict run(
      Sample sample, List<Judge> judges, Subject subject, Checked program, String goal) {
    try {
      Verdict verdict = new Trial(sample, judges, subject, false).decide(program, goal);
      return verdict.outcome() == Outcome.STARVED
          ? new Trial(sample, judges, subject, true).decide(program, goal)
          : verdict;
    } catch (Values.TooHard error) {
      return new Verdict(Outcome.SOUND_SO_FAR, "", "");
    }
  }

  private Verdict decide(Checked program, String goal) {
    Ending ending;
    try {
      ending = subject.run(program, goal, sample.family(), allowance, this::hear);
    } catch (Values.TooHard error) {
      throw error;
    } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError error) {
      StackTraceElement[] trace = error.getStackTrace();
      return fault(
          "crash " + error.getClass().getSimpleName(),
          error + " " + Arrays.asList(trace).subList(0, Math.min(4, trace.length)));
    }
    if (fault != null) {
      return fault;
    } else if (ending == Ending.UNDECIDED) {
      return sample.family() == Family.WELL_FOUNDED && sample.mayRecurThroughNot()
          ? new Verdict(Outcome.UNDECIDED, "", "")
          : fault("undecided", "it cannot decide a negation that is part of no recursion");
    } else if (ending != Ending.EXHAUSTED && mustEnd()) {
      return new Verdict(Outcome.DID_NOT_END, "endless", "the search must end");
    }
    Optional<String> missing = missing();
    if (missing.isPresent() && ending == Ending.EXHAUSTED) {
      return fault("incomplete", "no answer covers it, but " + missing.get());
    }
    // A negation may need a search that never ends, and an undefined answer always does.
    if (missing.isPresent()
        && ending == Ending.OUT_OF_STEPS
        && subject.takesShortTurns()
        && !sample.family().hasNegation()) {
      return new Verdict(Outcome.STARVED, "starved", "no answer has come, but " + missing.get());
    }
    return new Verdict(
        missing.isEmpty() ? Outcome.AGREED : Outcome.SOUND_SO_FAR, "", missing.orElse(""));
  }

  private boolean hear(String line) {
    heard++;
    if (lines.add(line)) {
      Reply.read(line, sample.unknowns()).forEach(this::judge);
    } else if (subject.isEngine()) {
      fault = fault("repeated", "it answers " + line + " twice");
    }
    if (mustEnd()) {
      return fault == null && heard < 20 * MOST_ANSWERS;
    }
    return fault == null
        && heard < MOST_ANSWERS
        && ((allowance == Allowance.BRIEF && heard % EXTRA_ANSWERS != 0) || missing().isPresent());
  }

  private void judge(Reply reply) {
    replies.add(reply);
    for (Judge judge : judges) {
      judge
          .unsound(reply)
          .ifPresent(
              why ->
                  fault =
                      fault(
                          reply.undefined() ? "wrongly undefined" : "unsound",
                          "it answers " + reply.text() + ", but " + why));
    }
  }

  private Optional<String> missing() {
    return judges.stream().flatMap(judge -> judge.missing(replies).stream()).findFirst();
  }

  private Verdict fault(String kind, String detail) {
    return new Verdict(
        Outcome.DISAGREED,
        kind,
        detail + "\n% answers: " + String.join(" / ", lines.stream().limit(12).toList()));
  }
}
