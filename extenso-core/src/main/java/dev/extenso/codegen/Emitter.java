package dev.extenso.codegen;

import static dev.extenso.codegen.Unit.MACHINE;
import static dev.extenso.codegen.Unit.SUPPORT;
import static dev.extenso.codegen.Unit.TERM;
import static dev.extenso.codegen.Unit.VAR;
import static dev.extenso.codegen.Unit.type;

import dev.extenso.machine.Site;
import dev.extenso.term.Functor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** One method being written, with short names for the instructions that compiled code uses. */
final class Emitter {
  final Unit unit;
  final MethodVisitor code;
  private final List<Runnable> coldCode = new ArrayList<>();
  private int locals;

  Emitter(Unit unit, ClassWriter owner, int access, String name, String descriptor) {
    this.unit = unit;
    this.code = owner.visitMethod(access, name, descriptor, null, null);
    this.locals = org.objectweb.asm.Type.getArgumentsAndReturnSizes(descriptor) >> 2;
    code.visitCode();
  }

  /** Writes some code after the rest of the method. */
  void later(Runnable cold) {
    coldCode.add(cold);
  }

  void end() {
    for (int i = 0; i < coldCode.size(); i++) {
      coldCode.get(i).run();
    }
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  int newLocal() {
    return locals++;
  }

  int newWideLocal() {
    locals += 2;
    return locals - 2;
  }

  /** The first free local. Locals from there on can be given back by {@link #release}. */
  int used() {
    return locals;
  }

  void release(int from) {
    locals = from;
  }

  void op(int opcode) {
    code.visitInsn(opcode);
  }

  void load(int local) {
    code.visitVarInsn(Opcodes.ALOAD, local);
  }

  void store(int local) {
    code.visitVarInsn(Opcodes.ASTORE, local);
  }

  void loadLong(int local) {
    code.visitVarInsn(Opcodes.LLOAD, local);
  }

  void storeLong(int local) {
    code.visitVarInsn(Opcodes.LSTORE, local);
  }

  /** In every static method of a procedure the machine is the first parameter. */
  void machine() {
    load(0);
  }

  void integer(int value) {
    if (value >= -1 && value <= 5) {
      op(Opcodes.ICONST_0 + value);
    } else {
      code.visitLdcInsn(value);
    }
  }

  void word(long value) {
    if (value == 0 || value == 1) {
      op(Opcodes.LCONST_0 + (int) value);
    } else {
      code.visitLdcInsn(value);
    }
  }

  void constant(@Nullable Object value, String internalName) {
    if (value == null) {
      op(Opcodes.ACONST_NULL);
    } else {
      code.visitFieldInsn(
          Opcodes.GETSTATIC, unit.name, unit.constant(value, internalName), type(internalName));
    }
  }

  void jump(int opcode, Label target) {
    code.visitJumpInsn(opcode, target);
  }

  void mark(Label label) {
    code.visitLabel(label);
  }

  /** Compares the long on the stack with a value, and jumps by an {@code IF} opcode. */
  void compareLong(long value, int opcode, Label target) {
    word(value);
    op(Opcodes.LCMP);
    jump(opcode, target);
  }

  /** Switches on the int on the stack. Returns a label for each key; they must be ascending. */
  List<Label> switchOn(Collection<Integer> keys, Label otherwise) {
    int[] values = new int[keys.size()];
    Label[] cases = new Label[values.length];
    int count = 0;
    for (int key : keys) {
      cases[count] = new Label();
      values[count++] = key;
    }
    code.visitLookupSwitchInsn(otherwise, values, cases);
    return Arrays.asList(cases);
  }

  void cast(String internalName) {
    code.visitTypeInsn(Opcodes.CHECKCAST, internalName);
  }

  void unlessInstance(int local, String internalName, Label target) {
    load(local);
    code.visitTypeInsn(Opcodes.INSTANCEOF, internalName);
    jump(Opcodes.IFEQ, target);
  }

  void get(String owner, String field, String descriptor) {
    code.visitFieldInsn(Opcodes.GETFIELD, owner, field, descriptor);
  }

  /** Pushes a field of a local, which has been tested to be of the owner's class. */
  void field(int local, String owner, String field, String descriptor) {
    load(local);
    cast(owner);
    get(owner, field, descriptor);
  }

  void register(String field, String descriptor) {
    machine();
    get(MACHINE, field, descriptor);
  }

  void allocate(String internalName) {
    code.visitTypeInsn(Opcodes.NEW, internalName);
    op(Opcodes.DUP);
  }

  void construct(String internalName, String parameters) {
    code.visitMethodInsn(
        Opcodes.INVOKESPECIAL, internalName, "<init>", "(" + parameters + ")V", false);
  }

  void callStatic(String owner, String name, String descriptor) {
    code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, descriptor, false);
  }

  void callStatic(Method method) {
    callStatic(
        org.objectweb.asm.Type.getInternalName(method.getDeclaringClass()),
        method.getName(),
        org.objectweb.asm.Type.getMethodDescriptor(method));
  }

  void callVirtual(String owner, String name, String descriptor) {
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, owner, name, descriptor, false);
  }

  void callMachine(String name, String descriptor) {
    callVirtual(MACHINE, name, descriptor);
  }

  /** Dereferences a local in place. The test is written out so that each place has its profile. */
  void deref(int local) {
    Label done = new Label();
    unlessInstance(local, VAR, done);
    load(local);
    callStatic(SUPPORT, "follow", "(" + type(TERM) + ")" + type(TERM));
    store(local);
    mark(done);
  }

  /** Binds the fresh variable in one local to the term in another. */
  void bindFresh(int variable, int value) {
    machine();
    load(variable);
    cast(VAR);
    load(value);
    callMachine("bindFresh", "(" + type(VAR) + type(TERM) + ")V");
  }

  /** Takes a unit of fuel, and leaves what remains on the stack. */
  void takeFuel() {
    machine();
    register("fuel", "I");
    integer(1);
    op(Opcodes.ISUB);
    op(Opcodes.DUP_X1);
    code.visitFieldInsn(Opcodes.PUTFIELD, MACHINE, "fuel", "I");
  }

  /** Pushes an array of terms, each pushed by its position. */
  void array(int length, java.util.function.IntConsumer element) {
    integer(length);
    code.visitTypeInsn(Opcodes.ANEWARRAY, TERM);
    for (int i = 0; i < length; i++) {
      op(Opcodes.DUP);
      integer(i);
      element.accept(i);
      op(Opcodes.AASTORE);
    }
  }

  /** Writes code whose errors are marked with a built-in and a place. */
  void located(Functor builtin, @Nullable Site site, Runnable body) {
    Label start = new Label();
    Label end = new Label();
    Label handler = new Label();
    String error = "dev/extenso/term/PrologError";
    code.visitTryCatchBlock(start, end, handler, error);
    mark(start);
    body.run();
    mark(end);
    later(
        () -> {
          mark(handler);
          constant(builtin, Unit.FUNCTOR);
          constant(site, Unit.SITE);
          callVirtual(
              error, "at", "(" + type(Unit.FUNCTOR) + type(Unit.OBJECT) + ")" + type(error));
          op(Opcodes.ATHROW);
        });
  }
}
