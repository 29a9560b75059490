package dev.extenso.cli.build;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.V17;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * The class that {@link java.lang.invoke.LambdaMetafactory} would make for a call site.
 *
 * @param method the name of the interface's method
 * @param site from the captured values to the interface
 * @param erased the type of the interface's method
 * @param body what the method calls
 * @param instantiated the method's type with the interface's type arguments filled in
 */
record LambdaClass(
    String name, String method, Type site, Type erased, Handle body, Type instantiated) {
  /** The static method that takes the call site's place. */
  static final String MAKE = "make$";

  private static final String ONLY = "ONLY";
  private static final Type OBJECT = Type.getType(Object.class);

  byte[] write(String nestHost) {
    ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String[] implemented = {site.getReturnType().getInternalName()};
    out.visit(
        V17,
        ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
        name,
        null,
        OBJECT.getInternalName(),
        implemented);
    out.visitNestHost(nestHost);
    Type self = Type.getObjectType(name);
    Type[] captured = site.getArgumentTypes();
    Method constructor = new Method("<init>", Type.VOID_TYPE, captured);

    GeneratorAdapter code = new GeneratorAdapter(ACC_PRIVATE, constructor, null, null, out);
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    for (int i = 0; i < captured.length; i++) {
      out.visitField(ACC_PRIVATE | ACC_FINAL, "c" + i, captured[i].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self, "c" + i, captured[i]);
    }
    end(code);

    Method make = new Method(MAKE, site.getDescriptor());
    boolean constant = captured.length == 0;
    code =
        new GeneratorAdapter(
            ACC_STATIC, constant ? new Method("<clinit>", "()V") : make, null, null, out);
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor);
    if (constant) {
      out.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, ONLY, self.getDescriptor(), null, null);
      code.putStatic(self, ONLY, self);
      end(code);
      code = new GeneratorAdapter(ACC_STATIC, make, null, null, out);
      code.getStatic(self, ONLY, self);
    }
    end(code);

    code =
        new GeneratorAdapter(
            ACC_PUBLIC, new Method(method, erased.getDescriptor()), null, null, out);
    callBody(code, self, captured);
    end(code);
    return out.toByteArray();
  }

  private void callBody(GeneratorAdapter code, Type self, Type[] captured) {
    Type owner = Type.getObjectType(body.getOwner());
    Method target = new Method(body.getName(), body.getDesc());
    boolean constructs = body.getTag() == H_NEWINVOKESPECIAL;
    List<Type> wanted = new ArrayList<>(List.of(target.getArgumentTypes()));
    if (constructs) {
      code.newInstance(owner);
      code.dup();
    } else if (body.getTag() != H_INVOKESTATIC) {
      wanted.add(0, owner);
    }
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(self, "c" + i, captured[i]);
    }
    Type[] given = instantiated.getArgumentTypes();
    for (int i = 0; i < given.length; i++) {
      code.loadArg(i);
      convert(code, erased.getArgumentTypes()[i], given[i]);
      if (isPrimitive(given[i]) || isPrimitive(wanted.get(captured.length + i))) {
        convert(code, given[i], wanted.get(captured.length + i));
      }
    }
    if (constructs) {
      code.invokeConstructor(owner, target);
    } else if (body.getTag() == H_INVOKESTATIC) {
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          body.getOwner(),
          body.getName(),
          body.getDesc(),
          body.isInterface());
    } else if (body.isInterface()) {
      code.invokeInterface(owner, target);
    } else {
      code.invokeVirtual(owner, target);
    }
    if (erased.getReturnType().getSort() != Type.VOID) {
      convert(code, constructs ? owner : target.getReturnType(), erased.getReturnType());
    }
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      code.valueOf(from);
    } else if (isPrimitive(to)) {
      Type held = from.equals(Type.getType(Character.class)) ? Type.CHAR_TYPE : to;
      code.unbox(held);
      code.cast(held, to);
    } else if (!from.equals(to)) {
      code.checkCast(to);
    }
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }

  private static void end(GeneratorAdapter code) {
    code.returnValue();
    code.endMethod();
  }
}
