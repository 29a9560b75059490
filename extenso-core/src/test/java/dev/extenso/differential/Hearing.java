package dev.extenso.differential;

import dev.extenso.differential.Trial.Verdict;
import dev.extenso.reference.Abandoned;
import dev.extenso.reference.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One sample with its judges, before which any subject can be tried. */
final class Hearing {
  /** The form in which a subject gets the sample. */
  enum Version {
    AS_GENERATED,
    REORDERED,
    SAME_EXTENSIONS
  }

  /** A fault that is an endless search is slow to shrink. This bounds only the report's polish. */
  private static final long SHRINKING_NANOSECONDS = 8_000_000_000L;

  private final Sample sample;
  private final Checked program;
  private final List<Judge> judges = new ArrayList<>();

  private Hearing(Sample sample) {
    this.sample = sample;
    this.program = Checked.of(sample);
    if (!sample.family().hasNegation()) {
      judges.add(new ModelJudge(sample, program));
    }
    if (sample.family().hasNegation() || sample.family() == Family.FINITE) {
      judges.add(new GroundJudge(sample));
    }
  }

  /** Empty if judging the sample is too much work. */
  static Optional<Hearing> of(Sample sample) {
    try {
      return Optional.of(new Hearing(sample));
    } catch (Abandoned | GroundProgram.TooLarge tooMuch) {
      return Optional.empty();
    } catch (Refusal refusal) {
      if (refusal.getMessage().contains("too large")) {
        return Optional.empty();
      }
      throw refusal;
    }
  }

  boolean hasAnswers() {
    return judges.get(0).hasAnswers();
  }

  long seed() {
    return sample.seed();
  }

  private Sample in(Version version) {
    return switch (version) {
      case AS_GENERATED -> sample;
      case REORDERED -> Variants.reordered(sample);
      case SAME_EXTENSIONS -> Variants.sameExtensions(sample);
    };
  }

  Verdict hear(Subject subject, Version version) {
    Sample shown = in(version);
    return Trial.run(
        sample, judges, subject, shown == sample ? program : Checked.of(shown), shown.goalText());
  }

  /** The smallest program found that shows the same kind of fault, with what went wrong. */
  String report(Subject subject, Version version, Verdict verdict) {
    long started = System.nanoTime();
    Sample small =
        Shrinker.shrink(
            sample,
            candidate ->
                System.nanoTime() - started < SHRINKING_NANOSECONDS
                    && of(candidate)
                        .map(hearing -> hearing.hear(subject, version))
                        .filter(
                            again ->
                                again.outcome() == verdict.outcome()
                                    && again.kind().equals(verdict.kind()))
                        .isPresent());
    Hearing hearing = of(small).orElseThrow();
    String detail = hearing.hear(subject, version).detail();
    return title(subject, version, verdict) + ": " + detail + "\n" + hearing.in(version);
  }

  /** Enough to make the sample again. */
  String title(Subject subject, Version version, Verdict verdict) {
    return "%% %s, %s (%s, %s, seed %d)"
        .formatted(subject.name(), verdict.kind(), sample.family(), version, sample.seed());
  }
}
