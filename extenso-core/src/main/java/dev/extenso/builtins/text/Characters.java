package dev.extenso.builtins.text;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Candidates;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Classes of characters, by Unicode's tables and whatever the locale. */
public final class Characters {
  private static final List<String> CLASSES =
      List.of(
          "alnum",
          "alpha",
          "csym",
          "csymf",
          "prolog_var_start",
          "prolog_atom_start",
          "prolog_identifier_continue",
          "prolog_symbol",
          "ascii",
          "white",
          "cntrl",
          "digit",
          "space",
          "print",
          "graph",
          "upper",
          "lower",
          "punct",
          "end_of_file",
          "end_of_line",
          "newline",
          "period",
          "quote",
          "paren");

  /** The classes with an argument. That of the first four is a character, else an integer. */
  private static final List<String> MAPPINGS =
      List.of("upper", "lower", "to_lower", "to_upper", "digit", "xdigit", "code");

  private static final int CASE_MAPPINGS = 4;
  private static final int NONE = -1;

  private Characters() {}

  @Builtin(
      name = "char_type",
      doc =
          "A character is of a class, such as alpha, digit(Weight), space, punct or upper(Lower).",
      example = "char_type(X, upper(a))",
      answer = "X = 'A'")
  public static @Nullable Cont charType(Machine m, Term character, Term type, Cont next) {
    return classify(m, character, type, true, next);
  }

  @Builtin(
      name = "code_type",
      doc = "As char_type/2, for character codes.",
      example = "code_type(0'7, digit(W))",
      answer = "W = 7")
  public static @Nullable Cont codeType(Machine m, Term code, Term type, Cont next) {
    return classify(m, code, type, false, next);
  }

  private static Term show(int code, boolean chars) {
    return chars ? Text.character(code) : Int.of(code);
  }

  private static int code(Term character) {
    int code = Text.codeOrCharacter(character);
    if (code < 0) {
      throw Args.expected("character", character);
    }
    return code;
  }

  private static @Nullable Cont classify(
      Machine m, Term character, Term type, boolean chars, Cont next) {
    if (type instanceof Var) {
      return m.alternatives(type, classesOf(code(character), chars).iterator(), next);
    }
    boolean simple = type instanceof Atom atom && CLASSES.contains(atom.name);
    if (!simple && !(type instanceof Struct.S1 struct && MAPPINGS.contains(struct.name().name))) {
      throw PrologError.type("char_type", type);
    }
    if (character.equals(Int.of(-1)) || character == Atom.of("end_of_file")) {
      return type == Atom.of("end_of_file") ? next : null;
    } else if (!(character instanceof Var)) {
      int code = code(character);
      return holds(code, type) && complete(m, code, type, chars) ? next : null;
    }
    int only = determined(type);
    if (only != NONE) {
      return holds(only, type) && m.unify(character, show(only, chars)) ? next : null;
    }
    return new Candidates(0, Character.MAX_CODE_POINT + 1L, next) {
      @Override
      protected long skip(long from) {
        int code = (int) from;
        while (code <= Character.MAX_CODE_POINT && !holds(code, type)) {
          code++;
        }
        return code;
      }

      @Override
      protected boolean attempt(Machine m, long code) {
        return complete(m, (int) code, type, chars) && m.unify(character, show((int) code, chars));
      }
    }.run(m);
  }

  private static List<Term> classesOf(int code, boolean chars) {
    List<Term> found = new ArrayList<>();
    for (String name : CLASSES) {
      if (isIn(code, name)) {
        found.add(Atom.of(name));
      }
    }
    for (String name : MAPPINGS) {
      if (image(code, name) != NONE) {
        found.add(Struct.of(name, argument(code, name, chars)));
      }
    }
    return found;
  }

  /** The one character that the argument of a class can belong to. */
  private static int determined(Term type) {
    if (!(type instanceof Struct struct) || struct.arg(0).deref() instanceof Var) {
      return NONE;
    }
    Term argument = struct.arg(0).deref();
    return switch (struct.name().name) {
      case "upper", "to_upper" -> Character.toUpperCase(code(argument));
      case "lower", "to_lower" -> Character.toLowerCase(code(argument));
      case "code" -> code(argument);
      default -> Character.forDigit(Text.codeOrCharacter(Args.integer(argument)), 16);
    };
  }

  private static boolean holds(int code, Term type) {
    if (!(type instanceof Struct struct)) {
      return isIn(code, ((Atom) type).name);
    }
    String name = struct.name().name;
    Term argument = struct.arg(0).deref();
    int image = image(code, name);
    if (image == NONE || argument instanceof Var) {
      return image != NONE;
    } else if (name.startsWith("to_")) {
      return code == determined(type) || image == code(argument);
    }
    return isCase(name) ? image == code(argument) : argument.equals(Int.of(image));
  }

  /** Binds the argument of a class that holds. */
  private static boolean complete(Machine m, int code, Term type, boolean chars) {
    return !(type instanceof Struct struct && struct.arg(0).deref() instanceof Var)
        || m.unify(struct.arg(0), argument(code, struct.name().name, chars));
  }

  private static boolean isCase(String mapping) {
    return MAPPINGS.indexOf(mapping) < CASE_MAPPINGS;
  }

  private static Term argument(int code, String mapping, boolean chars) {
    return show(image(code, mapping), chars && isCase(mapping));
  }

  private static int image(int c, String mapping) {
    return switch (mapping) {
      case "upper" -> Character.isUpperCase(c) ? Character.toLowerCase(c) : NONE;
      case "lower" -> Character.isLowerCase(c) ? Character.toUpperCase(c) : NONE;
      case "to_lower" -> Character.toUpperCase(c);
      case "to_upper" -> Character.toLowerCase(c);
      case "digit" -> c < 128 ? Character.digit(c, 10) : NONE;
      case "xdigit" -> c < 128 ? Character.digit(c, 16) : NONE;
      default -> c;
    };
  }

  private static boolean isIn(int c, String name) {
    return switch (name) {
      case "alnum" -> Character.isLetterOrDigit(c);
      case "alpha" -> Character.isLetter(c);
      case "csym", "prolog_identifier_continue" -> Character.isLetterOrDigit(c) || c == '_';
      case "csymf" -> Character.isLetter(c) || c == '_';
      case "prolog_var_start" -> Character.isUpperCase(c) || c == '_';
      case "prolog_atom_start" -> Character.isLetter(c) && !Character.isUpperCase(c);
      case "prolog_symbol" -> "#$&*+-./:<=>?@\\^~".indexOf(c) >= 0;
      case "ascii" -> c < 128;
      case "white" -> c == ' ' || c == '\t';
      case "cntrl" -> Character.isISOControl(c);
      case "digit" -> c >= '0' && c <= '9';
      case "space" -> c < ' ' ? c >= '\t' && c <= '\r' : Character.isWhitespace(c);
      case "print" -> isPrintable(c);
      case "graph" -> isPrintable(c) && !Character.isWhitespace(c);
      case "upper" -> Character.isUpperCase(c);
      case "lower" -> Character.isLowerCase(c);
      case "punct" -> isIn(c, "graph") && !Character.isLetterOrDigit(c);
      case "end_of_line" -> c == '\n' || c == '\r';
      case "newline" -> c == '\n';
      case "period" -> ".!?".indexOf(c) >= 0;
      case "quote" -> "'\"`".indexOf(c) >= 0;
      case "paren" -> "()[]{}".indexOf(c) >= 0;
      default -> false;
    };
  }

  private static boolean isPrintable(int c) {
    int kind = Character.getType(c);
    return kind != Character.CONTROL && kind != Character.UNASSIGNED && kind != Character.SURROGATE;
  }
}
