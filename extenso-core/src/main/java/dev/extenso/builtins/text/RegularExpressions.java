package dev.extenso.builtins.text;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Machine;
import dev.extenso.syntax.Chars;
import dev.extenso.syntax.Numbers;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The predicates of library(pcre) that need no dicts, on Java's regular expressions. */
public final class RegularExpressions {
  private static final int MOST_KEPT = 64;

  /** A session's latest patterns, by their flags and text. */
  private final Map<String, Pattern> compiled = new HashMap<>();

  private RegularExpressions() {}

  /** A pattern as it is written: {@code Text} or {@code Text/Flags}. */
  private record Request(Pattern pattern, String flags) {
    Term result(Machine m, String text) {
      Num number = flags.contains("n") ? Numbers.parse(text) : null;
      return number != null
          ? number
          : flags.contains("a") || flags.contains("n") ? Text.atom(m, text) : Text.string(m, text);
    }
  }

  /** Text whose reading counts against the limits, since a match can take exponential time. */
  private static final class Metered implements CharSequence {
    private final Machine m;
    private final String text;
    private int reads;

    Metered(Machine m, String text) {
      this.m = m;
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if ((++reads & 0xffff) == 0) {
        m.charge(1 << 12);
        m.checkLimits();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  private static Request request(Machine m, Term written) {
    boolean flagged = written.is(Functor.SLASH);
    String source = Text.any(flagged ? ((Struct) written).arg(0).deref() : written);
    String flags = flagged ? Text.any(((Struct) written).arg(1).deref()) : "";
    int bits = Pattern.UNIX_LINES;
    for (int i = 0; i < flags.length(); i++) {
      bits |=
          switch (flags.charAt(i)) {
            case 'i' -> Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
            case 'm' -> Pattern.MULTILINE;
            case 's' -> Pattern.DOTALL;
            case 'x' -> Pattern.COMMENTS;
            case 'g', 'a', 'n' -> 0;
            default -> throw PrologError.existence("re_flag", Text.character(flags.charAt(i)));
          };
    }
    RegularExpressions state = m.session.state(RegularExpressions.class);
    state =
        state == null ? m.session.set(RegularExpressions.class, new RegularExpressions()) : state;
    Pattern pattern = state.compiled.get(bits + "/" + source);
    if (pattern == null) {
      try {
        pattern = Pattern.compile(translated(source), bits);
      } catch (PatternSyntaxException malformed) {
        throw Args.explained(
            m,
            Struct.of("syntax_error", Atom.of("regular_expression")),
            malformed.getDescription());
      }
      if (state.compiled.size() == MOST_KEPT) {
        state.compiled.clear();
      }
      state.compiled.put(bits + "/" + source, pattern);
    }
    return new Request(pattern, flags);
  }

  /** Inside brackets Java spells the named classes otherwise, and gives [ and && a meaning. */
  private static String translated(String source) {
    StringBuilder out = new StringBuilder();
    int opened = -1;
    for (int at = 0; at < source.length(); at++) {
      char c = source.charAt(at);
      int named = opened >= 0 && source.startsWith("[:", at) ? source.indexOf(":]", at + 2) : -1;
      if (c == '\\' && at + 1 < source.length()) {
        out.append(c).append(source.charAt(++at));
      } else if (named > at + 2) {
        String name = source.substring(at + 2, named);
        out.append(
            switch (name) {
              case "word" -> "\\w";
              case "xdigit" -> "\\p{XDigit}";
              case "ascii" -> "\\p{ASCII}";
              default -> "\\p{" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "}";
            });
        at = named + 1;
      } else if (opened >= 0 && (c == '[' || c == '&' || (c == ']' && at == opened))) {
        out.append('\\').append(c);
      } else {
        opened = c == '[' ? at + (source.startsWith("^", at + 1) ? 2 : 1) : c == ']' ? -1 : opened;
        out.append(c);
      }
    }
    return out.toString();
  }

  @Builtin(
      name = "re_match",
      doc =
          "A regular expression occurs in a text. Pattern/Flags may have the flags i, m, s and x.",
      example = "re_match(\"^[a-z]+$\"/i, 'Word')")
  public static boolean match(Machine m, Term pattern, Term text) {
    return request(m, pattern).pattern().matcher(new Metered(m, Text.any(text))).find();
  }

  @Builtin(
      name = "re_replace",
      doc =
          "Replaces the first match, or with the flag g each. $1 or ${name} stands for a group; the flag a gives an atom.",
      example = "re_replace(\"a+\"/g, \"<$0>\", baab, S)",
      answer = "S = \"b<aa>b\"")
  public static boolean replace(Machine m, Term pattern, Term with, Term text, Term result) {
    Request request = request(m, pattern);
    String whole = Text.any(text);
    String template = Text.any(with);
    Matcher found = request.pattern().matcher(new Metered(m, whole));
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (boolean more = true; more && found.find(); more = request.flags().contains("g")) {
      expand(template, found, out.append(whole, done, found.start()));
      done = found.end();
    }
    return m.unify(result, request.result(m, out.append(whole, done, whole.length()).toString()));
  }

  private static void expand(String template, Matcher found, StringBuilder out) {
    Matcher reference = GroupNames.PATTERN.matcher(template);
    int done = 0;
    while (reference.find()) {
      out.append(template, done, reference.start());
      done = reference.end();
      String name = reference.group(2) != null ? reference.group(2) : reference.group(3);
      try {
        String part =
            name == null
                ? reference.group(1)
                : Chars.isDigit(name.charAt(0))
                    ? found.group(Integer.parseInt(name))
                    : found.group(name);
        out.append(part == null ? "" : part);
      } catch (IllegalArgumentException | IndexOutOfBoundsException unknown) {
        throw PrologError.existence("group", Atom.of(String.valueOf(name)));
      }
    }
    out.append(template, done, template.length());
  }

  /** A class of its own, so that only a replacement pays for compiling the pattern. */
  private static final class GroupNames {
    static final Pattern PATTERN =
        Pattern.compile("([$\\\\])(?:\\1|\\{(\\w+)}|(\\d+|[A-Za-z_]\\w*))");
  }

  @Builtin(
      name = "re_split",
      doc =
          "The parts of a text between the matches, with the matches. The flag n gives numbers and atoms.",
      example = "re_split(\"[0-9]+\"/n, a12b, L)",
      answer = "L = [a, 12, b]")
  public static boolean split(Machine m, Term pattern, Term text, Term parts) {
    Request request = request(m, pattern);
    String whole = Text.any(text);
    Matcher found = request.pattern().matcher(new Metered(m, whole));
    List<Term> items = new ArrayList<>();
    int done = 0;
    while (found.find()) {
      items.add(request.result(m, whole.substring(done, found.start())));
      items.add(request.result(m, found.group()));
      done = found.end();
    }
    items.add(request.result(m, whole.substring(done)));
    return m.unify(parts, Terms.list(items));
  }
}
