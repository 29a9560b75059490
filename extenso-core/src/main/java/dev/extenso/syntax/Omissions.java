package dev.extenso.syntax;

import org.jspecify.annotations.Nullable;

/** Recognises the parts of SWI-Prolog that are left out, so that a message can say so. */
public final class Omissions {
  private static final String DICTS =
      "dicts are not supported. Use an assoc, a list of pairs or library(record).";
  private static final String RULES =
      "Constraint Handling Rules are not supported. library(clpfd), dif/2 and put_attr/3 are.";
  private static final String THREADS =
      "threads and engines are not supported. Call the goals in turn, or run queries in parallel\nthrough the Java API.";

  private Omissions() {}

  /**
   * Why a token cannot follow the one before it, or null.
   *
   * @param touching whether nothing separates them
   * @param rest what follows the token on its line
   */
  static @Nullable String ofSyntax(String before, String token, boolean touching, String rest) {
    int first = before.isEmpty() ? ' ' : before.codePointAt(0);
    boolean variable = Chars.startsVariable(first);
    boolean key =
        !rest.isEmpty() && (Chars.isAlphanumeric(rest.codePointAt(0)) || rest.startsWith("'"));
    if (touching && token.equals("{") && (variable || Chars.startsName(first))) {
      return DICTS;
    } else if (touching && token.equals(".") && variable && key) {
      return DICTS + "\nIf the clause ends here, put a space after its full stop.";
    }
    boolean named = token.equals("@") && (rest.contains("<=>") || rest.contains("==>"));
    return named || token.equals("<=>") || token.equals("==>") || before.startsWith("chr_")
        ? RULES + (before.startsWith("chr_") ? "" : "\nAn operator of your own needs op/3.")
        : null;
  }

  /** Why a predicate is unknown, or null. */
  public static @Nullable String ofPredicate(String name) {
    if (name.matches(
        "(get|put|del|is|select|b_set|nb_set|nb_link)_dict(_ex)?|dicts?_(create|pairs|keys|size|options|join|slice|to_\\w+|same_\\w+)|:<|>:<|re_matchsub|re_foldl")) {
      return DICTS;
    } else if (name.matches(
        "(find|current)_chr_constraint|chr_(constraint|type|option|show_store|trace|notrace)")) {
      return RULES;
    }

    boolean threads =
        name.matches(
            "thread_(create\\w*|join|self|detach|exit|signal|property|statistics|wait|pool_\\w+|(send|get|peek)_message)"
                + "|mutex_(create|destroy|lock|trylock|unlock)|message_queue_\\w+"
                + "|engine_(create|destroy|next\\w*|post|fetch|yield|self)"
                + "|concurrent(_and|_forall)?|first_solution|is_thread");
    return threads ? THREADS : null;
  }

  /** Why a library is missing, or null. */
  public static @Nullable String ofLibrary(String name) {
    return switch (name) {
      case "dicts" -> DICTS;
      case "chr" -> RULES;
      case "thread", "thread_pool", "threadutil" -> THREADS;
      default -> null;
    };
  }
}
