package dev.extenso.syntax;

import dev.extenso.term.Atom;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One entry of an operator table. */
public record Operator(int priority, Type type, Atom name) {
  /** Where the operator stands; {@code y} marks an operand that may have the same priority. */
  public enum Type {
    XFX,
    XFY,
    YFX,
    FY,
    FX,
    XF,
    YF;

    /** The type that {@code op/3} spells so, or null. */
    public static @Nullable Type named(String spelling) {
      for (Type type : values()) {
        if (type.spelling().equals(spelling)) {
          return type;
        }
      }
      return null;
    }

    public String spelling() {
      return name().toLowerCase(Locale.ROOT);
    }

    public boolean isPrefix() {
      return this == FY || this == FX;
    }

    public boolean isPostfix() {
      return this == XF || this == YF;
    }

    public boolean isInfix() {
      return !isPrefix() && !isPostfix();
    }
  }

  /** The highest priority of the operand on the left. */
  public int left() {
    return type == Type.YFX || type == Type.YF ? priority : priority - 1;
  }

  /** The highest priority of the operand on the right. */
  public int right() {
    return type == Type.XFY || type == Type.FY ? priority : priority - 1;
  }
}
