package dev.extenso.syntax;

import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Oversight;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** One run of a {@link TermWriter}: the text so far and a stack of what is still to write. */
final class Writing {
  private static final String ELLIPSIS = "...";

  /** How many tasks make a text long enough to report, and to measure the term. */
  private static final int REPORTED = 1 << 12;

  private static final int MEASURED = 1 << 20;

  private sealed interface Task {}

  /** An operand that is itself an operator's name needs parentheses; an argument does not. */
  private record Subterm(Term term, int limit, int depth, boolean operand) implements Task {}

  private record Punctuation(String text) implements Task {}

  private record OperatorName(Operator operator) implements Task {}

  private record ListRest(Term tail, int depth) implements Task {}

  private record ArgumentsFrom(Struct struct, int index, int depth) implements Task {}

  private final TermWriter options;
  private final Operators operators;
  private final StringBuilder out = new StringBuilder();
  private final ArrayDeque<Task> tasks = new ArrayDeque<>();

  /** The prefix operator that was written last, if nothing has followed it yet. */
  private @Nullable Atom openPrefix;

  Writing(TermWriter options) {
    this.options = options;
    this.operators = options.operators;
  }

  String run(Term term) {
    term(term.deref(), options.priority, 1, options.priority < Operators.ARGUMENT_PRIORITY);
    long done = 0;
    int reported = 0;
    for (Task task = tasks.poll(); task != null; task = tasks.poll()) {
      Oversight.pace(done);
      if (++done % REPORTED == 0 && options.progress != null) {
        options.progress.wrote(out.length() - reported);
        reported = out.length();
      }
      if (done == MEASURED && options.maxDepth == 0 && options.portray == null) {
        TermWriter.requireRoom(term);
      }
      if (task instanceof Subterm next) {
        term(next.term.deref(), next.limit, next.depth, next.operand);
      } else if (task instanceof ArgumentsFrom rest) {
        arguments(rest.struct, rest.index, rest.depth);
      } else if (task instanceof ListRest rest) {
        listRest(rest.tail.deref(), rest.depth);
      } else if (task instanceof OperatorName name) {
        operatorName(name.operator);
      } else if (task instanceof Punctuation mark) {
        out.append(mark.text);
      }
    }
    return out.toString();
  }

  private boolean tooDeep(int depth) {
    return options.maxDepth > 0 && depth > options.maxDepth;
  }

  private void term(Term term, int limit, int depth, boolean operand) {
    String custom = options.portray == null ? null : options.portray.apply(term);
    if (custom != null || tooDeep(depth)) {
      token(custom != null ? custom : ELLIPSIS);
    } else if (term instanceof Struct struct) {
      struct(struct, limit, depth, operand);
    } else if (term instanceof Atom atom) {
      atom(atom, operand);
    } else if (term instanceof Num number) {
      token(Numbers.format(number));
    } else if (term instanceof Str text) {
      token(options.quoted ? Quoting.quote(text.value, '"', options.highest) : text.value);
    } else if (options.namer != null && !(term instanceof Atomic)) {
      token(options.namer.apply(term));
    } else {
      token(term instanceof Var variable ? "_" + variable.id() : term.toString());
    }
  }

  private void atom(Atom atom, boolean operand) {
    if (operand && operators.isOperator(atom)) {
      token("(");
      out.append(spell(atom)).append(')');
    } else {
      token(spell(atom));
    }
  }

  private String spell(Atom atom) {
    return options.quoted ? Quoting.atom(atom.name, options.highest) : atom.name;
  }

  private void struct(Struct struct, int limit, int depth, boolean operand) {
    Functor functor = struct.functor;
    if (functor.arity == 0 && functor.getClass() != Functor.class) {
      atom(functor.name, operand);
    } else if (functor == Functor.CONS && !options.dotLists) {
      token("[");
      tasks.push(new ListRest(struct.arg(1), depth + 1));
      argument(struct.arg(0), depth + 1);
    } else if (functor == Functor.CURLY && options.braceTerms) {
      token("{");
      tasks.push(new Punctuation("}"));
      tasks.push(new Subterm(struct.arg(0), Operators.MAX_PRIORITY, depth + 1, false));
    } else if (!numberedVariable(struct) && !operation(struct, limit, depth)) {
      token(functor == Functor.CONS ? "." : spell(functor.name));
      out.append('(');
      arguments(struct, 0, depth + 1);
    }
  }

  private boolean numberedVariable(Struct struct) {
    if (!options.numberVars || struct.arity() != 1 || !struct.name().name.equals("$VAR")) {
      return false;
    }
    Term label = struct.arg(0).deref();
    if (label instanceof Int number && number.value >= 0) {
      token(Quoting.variable(number.value));
      return true;
    }
    if (label instanceof Atom atom && isVariableName(atom.name)) {
      token(atom.name);
      return true;
    }
    return false;
  }

  private static boolean isVariableName(String name) {
    return !name.isEmpty()
        && Chars.startsVariable(name.codePointAt(0))
        && name.codePoints().allMatch(Chars::isAlphanumeric);
  }

  private @Nullable Operator operatorOf(Term term) {
    if (options.ignoreOps || !(term instanceof Struct struct)) {
      return null;
    }
    if (struct.arity() == 1) {
      Operator prefix = operators.prefix(struct.name());
      return prefix != null ? prefix : operators.postfix(struct.name());
    }
    return struct.arity() == 2 ? operators.infix(struct.name()) : null;
  }

  private boolean operation(Struct struct, int limit, int depth) {
    Operator operator = operatorOf(struct);
    if (operator == null) {
      return false;
    }
    if (operator.priority() > limit) {
      token("(");
      tasks.push(new Punctuation(")"));
    }
    if (!operator.type().isPostfix()) {
      tasks.push(new Subterm(struct.arg(struct.arity() - 1), operator.right(), depth + 1, true));
    }
    tasks.push(new OperatorName(operator));
    if (!operator.type().isPrefix()) {
      Term left = struct.arg(0).deref();
      tasks.push(new Subterm(left, leftLimit(operator, left), depth + 1, true));
    }
    return true;
  }

  /** An xfy or fy term on the left would take an operator of its own priority into its operand. */
  private int leftLimit(Operator operator, Term left) {
    Operator inner = operatorOf(left);
    boolean captures = inner != null && inner.right() >= operator.priority();
    return captures ? operator.priority() - 1 : operator.left();
  }

  private void operatorName(Operator operator) {
    Atom name = operator.name();
    if (name == Operators.COMMA) {
      comma();
    } else if (name == Operators.BAR) {
      out.append('|');
    } else if (token(spell(name)) && operator.type().isInfix()) {
      out.append(' ');
    }
    openPrefix = operator.type().isPrefix() ? name : null;
  }

  private void arguments(Struct struct, int index, int depth) {
    if (index == struct.arity()) {
      out.append(')');
      return;
    }
    if (index > 0) {
      comma();
    }
    tasks.push(new ArgumentsFrom(struct, index + 1, depth));
    argument(struct.arg(index), depth);
  }

  private void argument(Term term, int depth) {
    tasks.push(new Subterm(term, Operators.ARGUMENT_PRIORITY, depth, false));
  }

  private void listRest(Term tail, int depth) {
    if (tail == Atom.NIL) {
      out.append(']');
    } else if (tooDeep(depth + 1)) {
      out.append('|').append(ELLIPSIS).append(']');
    } else if (tail instanceof Struct.S2 cell && cell.functor == Functor.CONS) {
      comma();
      tasks.push(new ListRest(cell.a1, depth + 1));
      argument(cell.a0, depth + 1);
    } else {
      out.append('|');
      tasks.push(new Punctuation("]"));
      argument(tail, depth + 1);
    }
  }

  private void comma() {
    out.append(options.spacing ? ", " : ",");
  }

  /** Appends a token, after a space if it would run into the last one. Returns whether it would. */
  private boolean token(String text) {
    boolean space =
        !text.isEmpty()
            && !out.isEmpty()
            && joins(out.codePointBefore(out.length()), text.codePointAt(0));
    if (space) {
      out.append(' ');
    }
    out.append(text);
    openPrefix = null;
    return space;
  }

  private boolean joins(int last, int first) {
    if (openPrefix != null
        && (first == '(' || (Chars.isDigit(first) && openPrefix.name.equals("-")))) {
      return true;
    }
    if (Chars.isAlphanumeric(last)) {
      return Chars.isAlphanumeric(first) || (first == '\'' && Chars.isDigit(last));
    }
    return Chars.isSymbol(last)
        ? Chars.isSymbol(first)
        : last == first && options.quoted && (last == '\'' || last == '"');
  }
}
