package dev.extenso.ordered;

import java.util.List;

/**
 * What a run of a goal showed. Terms are written without spaces, and each variable as {@code _}.
 *
 * @param answers for each answer, the list of the reported variables' values
 * @param ending {@link #ENDED}, {@link #UNFINISHED}, the ball that was thrown, or the limit met
 */
record Observed(List<String> answers, String output, String ending) {
  static final String ENDED = "ends";
  static final String UNFINISHED = "was not asked for more";
  static final String THROWS = "throws ";

  static String plain(Object term) {
    return term.toString().replaceAll("\\b[_A-Z]\\w*", "_").replace(" ", "");
  }

  /** The judges know of an error only its class, such as {@code instantiation_error}. */
  static String thrown(Object ball) {
    return THROWS + plain(ball).replaceFirst("^error\\((\\w+).*", "$1");
  }

  boolean ended() {
    return ending.equals(ENDED);
  }

  boolean threw() {
    return ending.startsWith(THROWS);
  }

  @Override
  public String toString() {
    String text = "answers " + answers + ", output \"" + output.replace("\n", "\\n") + "\"";
    return (text.length() > 600 ? text.substring(0, 600) + "..." : text) + ", " + ending;
  }
}
