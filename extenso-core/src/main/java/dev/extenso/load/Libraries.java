package dev.extenso.load;

import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;

/** What {@code use_module(library(Name))} means. The predicates that exist need no loading. */
final class Libraries {
  private Libraries() {}

  static boolean has(String name) {
    return switch (name) {
      case "aggregate", "apply", "apply_macros", "assoc", "backcomp", "between", "charsio" -> true;
      case "ctypes", "dcg/basics", "debug", "dialect", "dif", "edinburgh", "error" -> true;
      case "format", "freeze", "gensym", "iso_ext", "listing", "lists", "main", "ordsets" -> true;
      case "pairs", "random", "readutil", "solution_sequences", "sort", "statistics" -> true;
      case "strings", "system", "tabling", "terms", "time", "when", "yall", "dcgs" -> true;
      case "heaps", "ugraphs" -> true;
      case "plunit" -> true;
      default -> false;
    };
  }

  /** An error if the library brings a language of its own, without which nothing will work. */
  static SourceDiagnostic missing(String name, Span span) {
    String message = "library(" + name + ") is not available";
    if (name.startsWith("clp") || name.equals("chr") || name.equals("simplex")) {
      return SourceDiagnostic.error(
          span,
          message,
          "there are no constraint solvers. Generate values with between/3 and test them;\n"
              + "dif/2 and freeze/2 can delay a test.");
    }
    return SourceDiagnostic.warning(
        span, message, "remove this line, and define any of its predicates that are unknown.");
  }
}
