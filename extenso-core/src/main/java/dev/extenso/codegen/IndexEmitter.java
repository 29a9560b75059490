package dev.extenso.codegen;

import static dev.extenso.codegen.Unit.FUNCTOR;
import static dev.extenso.codegen.Unit.INT;
import static dev.extenso.codegen.Unit.STRUCT;
import static dev.extenso.codegen.Unit.type;

import dev.extenso.machine.Settings;
import dev.extenso.optimize.Linked;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Narrows the set of clauses to try by the top of each argument that tells some apart. It may leave
 * a clause in that cannot match, since the head is still unified in full.
 */
final class IndexEmitter {
  private static final int MOST_POSITIONS = 4;

  /** Up to this many keys are compared one by one; more are switched on by their hashes. */
  private static final int FEW_KEYS = 4;

  private final Emitter out;
  private final int argument;
  private final int candidates;
  private final Label done = new Label();

  /** The clauses for each key: a functor, an atom or an integer. */
  private final Map<Object, Long> keyed = new LinkedHashMap<>();

  /** The clauses that take anything. */
  private long open;

  /** Where each clause starts, if no earlier argument has ruled any out. */
  private Label @Nullable [] starts;

  private IndexEmitter(Emitter out, List<Linked> clauses, int position, int candidates) {
    this.out = out;
    this.argument = position + 1;
    this.candidates = candidates;
    for (int i = 0; i < clauses.size(); i++) {
      Term pattern = clauses.get(i).head().arg(position);
      if (pattern instanceof Struct || pattern instanceof Atom || pattern instanceof Int) {
        Object key = pattern instanceof Struct struct ? struct.functor : pattern;
        keyed.put(key, keyed.getOrDefault(key, 0L) | (1L << i));
      } else {
        open |= 1L << i;
      }
    }
  }

  /** Writes code that leaves a bit for each clause to try in a local, or jumps to the only one. */
  static void select(Emitter out, List<Linked> clauses, int candidates, Label[] starts) {
    out.word(-1L >>> (Long.SIZE - clauses.size()));
    out.storeLong(candidates);
    if (!out.unit.settings.uses(Settings.Optimization.CLAUSE_INDEXING)) {
      return;
    }
    Label chosen = new Label();
    int used = 0;
    for (int i = 0; i < clauses.get(0).head().arity() && used < MOST_POSITIONS; i++) {
      IndexEmitter index = new IndexEmitter(out, clauses, i, candidates);
      boolean tells = index.keyed.size() > 1 || (index.keyed.size() == 1 && index.open != 0);
      if (tells && !out.unit.variant.isFresh(i)) {
        if (used++ > 0) {
          // With at most one clause left, the other arguments have nothing to add.
          out.loadLong(candidates);
          out.word(1);
          out.op(Opcodes.LSUB);
          out.loadLong(candidates);
          out.op(Opcodes.LAND);
          out.compareLong(0, Opcodes.IFEQ, chosen);
        }
        index.starts = used == 1 ? starts : null;
        index.emit();
      }
    }
    out.mark(chosen);
  }

  static void keep(Emitter out, int candidates, long clauses) {
    out.loadLong(candidates);
    out.word(clauses);
    out.op(Opcodes.LAND);
    out.storeLong(candidates);
  }

  private void emit() {
    Label unmatched = new Label();
    out.deref(argument);
    if (keyed.size() > FEW_KEYS) {
      switchOnHash(unmatched);
    } else {
      for (Map.Entry<Object, Long> entry : keyed.entrySet()) {
        Label different = new Label();
        compare(entry.getKey(), different);
        choose(entry.getValue() | open);
        out.mark(different);
      }
      out.unlessInstance(argument, Unit.VAR, unmatched);
      out.jump(Opcodes.GOTO, done);
    }
    out.mark(unmatched);
    choose(open);
    out.mark(done);
  }

  private void choose(long clauses) {
    if (starts != null && Long.bitCount(clauses) == 1) {
      out.word(0);
      out.storeLong(candidates);
      out.jump(Opcodes.GOTO, starts[Long.numberOfTrailingZeros(clauses)]);
    } else {
      keep(out, candidates, clauses);
      out.jump(Opcodes.GOTO, done);
    }
  }

  private void compare(Object key, Label different) {
    if (key instanceof Functor functor) {
      String kind =
          STRUCT + (functor.arity == 0 || functor.arity > 4 ? "$Wide" : "$S" + functor.arity);
      out.unlessInstance(argument, kind, different);
      out.field(argument, kind, "functor", type(FUNCTOR));
      out.constant(functor, FUNCTOR);
      out.jump(Opcodes.IF_ACMPNE, different);
    } else if (key instanceof Int number) {
      out.unlessInstance(argument, INT, different);
      out.field(argument, INT, "value", "J");
      out.compareLong(number.value, Opcodes.IFNE, different);
    } else {
      out.load(argument);
      out.constant(key, Unit.TERM);
      out.jump(Opcodes.IF_ACMPNE, different);
    }
  }

  private void switchOnHash(Label unmatched) {
    TreeMap<Integer, Long> byHash = new TreeMap<>();
    for (Map.Entry<Object, Long> entry : keyed.entrySet()) {
      int hash = entry.getKey().hashCode();
      byHash.put(hash, byHash.getOrDefault(hash, open) | entry.getValue());
    }
    out.load(argument);
    out.code.visitTypeInsn(Opcodes.INSTANCEOF, Unit.VAR);
    out.jump(Opcodes.IFNE, done);
    out.load(argument);
    out.callStatic(Unit.SUPPORT, "key", "(" + type(Unit.TERM) + ")I");
    Iterator<Label> cases = out.switchOn(byHash.keySet(), unmatched).iterator();
    for (long clauses : byHash.values()) {
      out.mark(cases.next());
      choose(clauses);
    }
  }
}
