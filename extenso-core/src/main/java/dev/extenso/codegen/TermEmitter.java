package dev.extenso.codegen;

import static dev.extenso.codegen.Unit.FUNCTOR;
import static dev.extenso.codegen.Unit.STRUCT;
import static dev.extenso.codegen.Unit.TERM;
import static dev.extenso.codegen.Unit.VAR;
import static dev.extenso.codegen.Unit.type;

import dev.extenso.rules.Rule;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Builds and takes apart terms in one method, keeping each slot in a local. */
final class TermEmitter {
  /** Matching is written out this deep; each level repeats the code that builds what is below. */
  private static final int DEEPEST_MATCH = 4;

  private static final String BIND = "(" + type(VAR) + type(TERM) + ")Z";
  private static final String UNIFY = "(" + Unit.terms(2) + ")Z";

  final Emitter out;

  /** The slots that have a value at this point of the code. */
  final BitSet defined = new BitSet();

  private final Map<Integer, Integer> locals = new HashMap<>();

  /** The slots that are known to hold a number. */
  private final BitSet numbers = new BitSet();

  TermEmitter(Emitter out) {
    this.out = out;
  }

  /** For a method whose parameters after the machine are some slots, in order. */
  static TermEmitter withParameters(Emitter out, BitSet slots) {
    TermEmitter terms = new TermEmitter(out);
    for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
      terms.locals.put(slot, terms.locals.size() + 1);
    }
    terms.defined.or(slots);
    return terms;
  }

  int local(int slot) {
    Integer local = locals.get(slot);
    if (local == null) {
      local = out.newLocal();
      locals.put(slot, local);
    }
    return local;
  }

  boolean isNew(Term term) {
    return term instanceof Slot slot && !defined.get(slot.index);
  }

  /** Gives a slot the value on the stack. */
  void define(Slot slot) {
    out.store(local(slot.index));
    defined.set(slot.index);
  }

  void markNumber(Slot slot) {
    numbers.set(slot.index);
  }

  /** Pushes an instance of a pattern, with new variables for the slots that have no value. */
  void build(Term pattern) {
    if (pattern instanceof Slot slot) {
      if (isNew(slot)) {
        out.machine();
        out.callMachine("newVar", "()" + type(VAR));
        define(slot);
      }
      out.load(local(slot.index));
    } else if (pattern instanceof Struct struct && !struct.ground) {
      String kind = kind(struct);
      out.allocate(kind);
      out.constant(struct.functor, FUNCTOR);
      if (struct instanceof Struct.Wide) {
        out.array(struct.arity(), i -> build(struct.arg(i)));
        out.construct(kind, type(FUNCTOR) + "[" + type(TERM));
      } else {
        for (Term arg : struct.args()) {
          build(arg);
        }
        out.construct(kind, type(FUNCTOR) + Unit.terms(struct.arity()));
      }
      if (struct.hasIdentity()) {
        out.code.visitMethodInsn(
            Opcodes.INVOKEVIRTUAL, STRUCT, "asMutable", "()" + type(STRUCT), false);
      }
    } else {
      out.constant(pattern, TERM);
    }
  }

  static String kind(Struct struct) {
    return STRUCT + (struct instanceof Struct.Wide ? "$Wide" : "$S" + struct.arity());
  }

  /** Returns a local that holds a dereferenced instance of a pattern. */
  int dereferenced(Term pattern) {
    if (pattern instanceof Slot slot && !isNew(slot)) {
      if (!numbers.get(slot.index)) {
        out.deref(local(slot.index));
      }
      return local(slot.index);
    }
    return built(pattern);
  }

  /** Returns a new local that holds an instance of a pattern. */
  int built(Term pattern) {
    build(pattern);
    int local = out.newLocal();
    out.store(local);
    return local;
  }

  /** Unifies a pattern with the term on the stack. */
  void match(Term pattern, Label failure) {
    match(pattern, failure, DEEPEST_MATCH);
  }

  private void match(Term pattern, Label failure, int room) {
    if (isNew(pattern)) {
      define((Slot) pattern);
      return;
    }
    int value = out.newLocal();
    out.store(value);
    if (pattern instanceof Struct struct && !struct.ground && room > 0) {
      structure(struct, value, failure, room);
    } else if (pattern instanceof Atom || pattern instanceof Int) {
      constant(pattern, value, failure);
    } else {
      out.machine();
      out.load(value);
      build(pattern);
      out.callMachine("unify", UNIFY);
      out.jump(Opcodes.IFEQ, failure);
    }
  }

  private void constant(Term constant, int value, Label failure) {
    Label other = new Label();
    Label done = new Label();
    out.deref(value);
    if (constant instanceof Int number) {
      out.unlessInstance(value, Unit.INT, other);
      out.field(value, Unit.INT, "value", "J");
      out.compareLong(number.value, Opcodes.IFNE, failure);
      out.jump(Opcodes.GOTO, done);
    } else {
      out.load(value);
      out.constant(constant, TERM);
      out.jump(Opcodes.IF_ACMPEQ, done);
    }
    out.mark(other);
    bind(value, constant, failure);
    out.mark(done);
  }

  private void structure(Struct pattern, int value, Label failure, int room) {
    Label other = new Label();
    Label done = new Label();
    String kind = kind(pattern);
    BitSet before = (BitSet) defined.clone();
    out.deref(value);
    out.unlessInstance(value, kind, other);
    out.field(value, kind, "functor", type(FUNCTOR));
    out.constant(pattern.functor, FUNCTOR);
    out.jump(Opcodes.IF_ACMPNE, failure);
    for (int i = 0; i < pattern.arity(); i++) {
      if (pattern instanceof Struct.Wide) {
        out.field(value, kind, "items", "[" + type(TERM));
        out.integer(i);
        out.op(Opcodes.AALOAD);
      } else {
        out.field(value, kind, "a" + i, type(TERM));
      }
      match(pattern.arg(i), failure, room - 1);
    }
    out.jump(Opcodes.GOTO, done);
    out.mark(other);
    defined.and(before);
    bind(value, pattern, failure);
    out.mark(done);
  }

  /** Binds a local if it is a variable. Only the slots that have values need the occurs check. */
  private void bind(int value, Term pattern, Label failure) {
    out.unlessInstance(value, VAR, failure);
    BitSet old = Rule.slots(pattern);
    old.and(defined);
    old.andNot(numbers);
    for (int slot = old.nextSetBit(0); slot >= 0; slot = old.nextSetBit(slot + 1)) {
      out.machine();
      out.load(value);
      out.cast(VAR);
      out.load(local(slot));
      out.callMachine("occurs", BIND);
      out.jump(Opcodes.IFNE, failure);
    }
    out.machine();
    out.load(value);
    out.cast(VAR);
    build(pattern);
    out.callMachine("bind", BIND);
    out.jump(Opcodes.IFEQ, failure);
  }
}
