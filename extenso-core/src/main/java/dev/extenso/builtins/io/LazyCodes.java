package dev.extenso.builtins.io;

import dev.extenso.constraint.Attribute;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The codes of a file as a list that is read as far as unification asks for it. */
public final class LazyCodes {
  /** Small, because the occurs check may walk from any cell to the end of its block. */
  private static final int BLOCK = 128;

  /** A list cell, and as much again for what is made of it. */
  private static final int BYTES_PER_CODE = 48;

  /** A file up to this size becomes a proper list, which is faster and which any goal can take. */
  private static final int SMALL_FILE = 1 << 20;

  private LazyCodes() {}

  /** Each block keeps what it read, so that backtracking and copies need not seek. */
  private static final class Block extends Atomic {
    private final Input in;
    private final long position;
    private int @Nullable [] codes;
    private @Nullable Block next;

    Block(Input in, long position) {
      this.in = in;
      this.position = position;
    }

    synchronized Term list(Machine m, Unread unread) {
      if (codes == null) {
        if (in.closed) {
          throw PrologError.existence("stream", in);
        }
        int[] buffer = new int[BLOCK];
        int length = 0;
        while (length < BLOCK && in.look() != Input.END) {
          buffer[length++] = in.read();
        }
        codes = Arrays.copyOf(buffer, length);
        next = in.look() == Input.END ? null : new Block(in, position + length);
      }
      Term list = Atom.NIL;
      if (next != null) {
        list = m.newVar();
        unread.put(m, list, next);
      }
      for (int i = codes.length - 1; i >= 0; i--) {
        list = m.exempt(Struct.cons(Int.of(codes[i]), list));
      }
      return list;
    }

    @Override
    public String toString() {
      return in + "@" + position;
    }
  }

  /** On the variable that stands for the rest of a file. */
  private static final class Unread extends Attribute<Block> {
    static final Unread INSTANCE = new Unread();

    @Override
    protected boolean bound(Machine m, Block block, Term term) {
      return m.unify(term, block.list(m, this));
    }

    @Override
    protected boolean aliased(Machine m, Block block, Var other) {
      return get(other) == block || bound(m, block, other);
    }

    @Override
    protected List<Term> residuals(Var variable, Block block) {
      return List.of(Struct.of("unread", variable, block));
    }

    @Override
    protected boolean impose(Machine m, Term residual) {
      Struct goal = (Struct) residual;
      Var rest = m.newVar();
      put(m, rest, (Block) goal.arg(1).deref());
      return m.unify(goal.arg(0), rest);
    }
  }

  @Builtin(
      name = "$stream_codes",
      effect = Effect.SIDE_EFFECT,
      doc =
          "The codes of a stream: a proper list if it is a small file or a text, else a lazy one.")
  public static boolean streamCodes(Machine m, Term stream, Term codes) {
    Input in = Streams.of(m).anyInput(stream);
    if (in.size() <= SMALL_FILE && fits(m, in.size())) {
      return TextInput.restAsCodes(m, in, codes);
    }
    m.lazyInput.set(m, in);
    return m.unify(codes, new Block(in, 0).list(m, Unread.INSTANCE));
  }

  @Builtin(
      name = "$stream_parsed",
      effect = Effect.SIDE_EFFECT,
      doc = "A stream's list is done with.")
  public static void streamParsed(Machine m, Term stream) {
    if (m.lazyInput.get() == Streams.of(m).find(stream)) {
      m.lazyInput.set(m, null);
    }
  }

  private static boolean fits(Machine m, long codes) {
    try {
      m.limits.reserve(codes * BYTES_PER_CODE);
      return true;
    } catch (PrologError tooMuch) {
      return false;
    }
  }
}
