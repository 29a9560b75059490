package dev.extenso.cli.build;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** A record's {@code equals} or {@code hashCode} as a static method, with the JDK's results. */
final class RecordMethod {
  private static final Type OBJECTS = Type.getType(Objects.class);
  private static final Type OBJECT = Type.getType(Object.class);

  private final Type owner;
  private final String method;
  private final String site;
  private final List<Handle> fields;

  /** The constants are those of the call site: the class, the fields' names, and their getters. */
  RecordMethod(String owner, String method, String site, Object[] constants) {
    this.owner = Type.getObjectType(owner);
    this.method = method;
    this.site = site;
    this.fields = Arrays.stream(constants).skip(2).map(Handle.class::cast).toList();
  }

  static boolean replaces(Handle linker, String method) {
    return linker.getOwner().equals("java/lang/runtime/ObjectMethods")
        && !method.equals("toString");
  }

  String name() {
    return method + "$";
  }

  void write(ClassVisitor out) {
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
    GeneratorAdapter code = new GeneratorAdapter(access, new Method(name(), site), null, null, out);
    if (method.equals("equals")) {
      writeEquals(code);
    } else {
      writeHashCode(code);
    }
    code.returnValue();
    code.endMethod();
  }

  private void writeHashCode(GeneratorAdapter code) {
    code.push(0);
    for (Handle field : fields) {
      code.push(31);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      code.loadArg(0);
      load(code, field);
      code.invokeStatic(OBJECTS, new Method("hashCode", Type.INT_TYPE, new Type[] {OBJECT}));
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
  }

  private void writeEquals(GeneratorAdapter code) {
    Label differ = code.newLabel();
    code.loadArg(1);
    code.instanceOf(owner);
    code.ifZCmp(GeneratorAdapter.EQ, differ);
    for (Handle field : fields) {
      code.loadArg(0);
      load(code, field);
      code.loadArg(1);
      code.checkCast(owner);
      load(code, field);
      code.invokeStatic(
          OBJECTS, new Method("equals", Type.BOOLEAN_TYPE, new Type[] {OBJECT, OBJECT}));
      code.ifZCmp(GeneratorAdapter.EQ, differ);
    }
    code.push(true);
    code.returnValue();
    code.mark(differ);
    Object[] locals = {owner.getInternalName(), OBJECT.getInternalName()};
    code.visitFrame(Opcodes.F_NEW, locals.length, locals, 0, new Object[0]);
    code.push(false);
  }

  /** A primitive is boxed: a record compares and hashes it as its wrapper does. */
  private void load(GeneratorAdapter code, Handle field) {
    Type type = Type.getType(field.getDesc());
    code.getField(owner, field.getName(), type);
    code.valueOf(type);
  }
}
