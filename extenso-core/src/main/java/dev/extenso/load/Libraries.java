package dev.extenso.load;

import dev.extenso.syntax.Omissions;
import dev.extenso.syntax.Operator;
import dev.extenso.term.Atom;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.List;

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
      case "heaps", "ugraphs", "record", "pio", "pure_input", "quintus", "occurs", "option" -> true;
      case "dcg/high_order", "csv", "date", "filesex", "codesio", "rbtrees", "nb_set" -> true;
      case "hashtable", "varnumbers", "md5", "sha", "base64", "utf8", "readln", "writef" -> true;
      case "prolog_code", "tables", "pcre", "porter_stem", "ansi_term", "wfs", "arithmetic" -> true;
      case "plunit" -> true;
      case "clpfd", "clp/clpfd", "bounds", "clp/bounds" -> true;
      default -> false;
    };
  }

  /** The operators that importing a library declares. */
  static List<Operator> operators(String library) {
    List<Operator> found = new ArrayList<>();
    switch (library) {
      case "clpfd", "clp/clpfd", "bounds", "clp/bounds" -> {
        add(found, 760, Operator.Type.YFX, "#<==>");
        add(found, 750, Operator.Type.XFY, "#==>");
        add(found, 750, Operator.Type.YFX, "#<==");
        add(found, 740, Operator.Type.YFX, "#\\/");
        add(found, 730, Operator.Type.YFX, "#\\");
        add(found, 720, Operator.Type.YFX, "#/\\");
        add(found, 710, Operator.Type.FY, "#\\");
        add(found, 700, Operator.Type.XFX, "#>", "#<", "#>=", "#=<", "#=", "#\\=");
        add(found, 700, Operator.Type.XFX, "in", "ins", "in_set");
        add(found, 450, Operator.Type.XFX, "..");
      }
      case "record" -> add(found, 1150, Operator.Type.FX, "record");
      default -> {}
    }
    return found;
  }

  private static void add(List<Operator> into, int priority, Operator.Type type, String... names) {
    for (String name : names) {
      into.add(new Operator(priority, type, Atom.of(name)));
    }
  }

  /** An error if the library brings a language of its own, without which nothing will work. */
  static SourceDiagnostic missing(String name, Span span) {
    String message = "library(" + name + ") is not available";
    String omitted = Omissions.ofLibrary(name);
    if (omitted != null) {
      return name.equals("chr")
          ? SourceDiagnostic.error(span, message, omitted)
          : SourceDiagnostic.warning(span, message, omitted);
    }
    if (name.startsWith("clp") || name.equals("simplex")) {
      return SourceDiagnostic.error(
          span,
          message,
          "the one constraint solver is library(clpfd), for integers.\n"
              + "dif/2 and freeze/2 can delay any other test.");
    }
    return SourceDiagnostic.warning(
        span, message, "remove this line, and define any of its predicates that are unknown.");
  }
}
