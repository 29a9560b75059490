package dev.extenso.codegen;

import dev.extenso.machine.Settings;
import dev.extenso.machine.Variant;
import dev.extenso.optimize.Compiled;
import dev.extenso.optimize.Linked;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** The classes of one compiled variant, and the constants that they refer to. */
final class Unit {
  static final String OBJECT = "java/lang/Object";
  static final String TERM = "dev/extenso/term/Term";
  static final String VAR = "dev/extenso/term/Var";
  static final String INT = "dev/extenso/term/Int";
  static final String NUM = "dev/extenso/term/Num";
  static final String STRUCT = "dev/extenso/term/Struct";
  static final String PAIR = STRUCT + "$S2";
  static final String FUNCTOR = "dev/extenso/term/Functor";
  static final String MACHINE = "dev/extenso/machine/Machine";
  static final String CONT = "dev/extenso/machine/Cont";
  static final String CODE = "dev/extenso/machine/Code";
  static final String COMPILED = "dev/extenso/optimize/Compiled";
  static final String CHOICE = "dev/extenso/machine/Choice";
  static final String BARRIER = CHOICE + "$Barrier";
  static final String VARIANT = "dev/extenso/machine/Variant";
  static final String SITE = "dev/extenso/machine/Site";
  static final String SUPPORT = "dev/extenso/codegen/Support";

  final Variant variant;
  final Settings settings;
  final String name;
  final ClassWriter main;
  private final Map<String, byte[]> classes = new HashMap<>();
  private final List<Object> constants = new ArrayList<>();
  private final List<String> types = new ArrayList<>();
  private int names;

  /** The method for what follows a call, and what it takes besides the continuation. */
  record Resumption(Linked clause, int step, String method, BitSet slots, boolean cuts) {
    List<String> parameters() {
      List<String> parameters =
          new ArrayList<>(Collections.nCopies(slots.cardinality(), type(TERM)));
      parameters.add(type(CONT));
      if (cuts) {
        parameters.add(type(CHOICE));
      }
      return parameters;
    }

    String descriptor() {
      return Unit.step(String.join("", parameters()));
    }
  }

  final List<Resumption> resumptions = new ArrayList<>();

  Unit(Variant variant, Settings settings) {
    this.variant = variant;
    this.settings = settings;
    StringBuilder readable = new StringBuilder("extenso/compiled/P_");
    for (char letter : variant.procedure.name.toString().toCharArray()) {
      readable.append(letter < 128 && Character.isLetterOrDigit(letter) ? letter : '_');
    }
    this.name = readable.substring(0, Math.min(readable.length(), 80));
    this.main = begin(name, COMPILED);
  }

  static String type(String internalName) {
    return "L" + internalName + ";";
  }

  static String terms(int count) {
    return type(TERM).repeat(count);
  }

  /** The descriptor of a method from the machine and other parameters to a continuation. */
  static String step(String parameters) {
    return "(" + type(MACHINE) + parameters + ")" + type(CONT);
  }

  String newName(String prefix) {
    return prefix + names++;
  }

  private static ClassWriter begin(String name, String parent) {
    ClassWriter writer =
        new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
          @Override
          protected String getCommonSuperClass(String one, String other) {
            return family(one).equals(family(other)) ? family(one) : OBJECT;
          }
        };
    writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, name, null, parent, null);
    return writer;
  }

  private static String family(String type) {

    if (type.startsWith("dev/extenso/term/") || type.equals(BARRIER)) {
      return type.equals(FUNCTOR) || type.endsWith("Error") ? OBJECT : TERM;
    }
    return type.equals(CONT) || type.equals(CHOICE) || type.startsWith("extenso/compiled/")
        ? CONT
        : OBJECT;
  }

  /** Starts a static method of the main class. */
  Emitter method(String methodName, String descriptor) {
    return new Emitter(this, main, Opcodes.ACC_STATIC, methodName, descriptor);
  }

  /** The static final field that holds a value, which lets the JIT treat it as a constant. */
  String constant(Object value, String type) {
    for (int i = 0; i < constants.size(); i++) {
      if (constants.get(i) == value && types.get(i).equals(type)) {
        return "K" + i;
      }
    }
    constants.add(value);
    types.add(type);
    return "K" + (constants.size() - 1);
  }

  /**
   * Makes a continuation class that passes its fields to a static method of the main class.
   *
   * @param fields the descriptors of the method's parameters after the machine
   */
  String continuation(String parent, String target, List<String> fields) {
    String className = newName(name + "$");
    String all = String.join("", fields);
    ClassWriter writer = begin(className, parent);
    Emitter constructor = new Emitter(this, writer, 0, "<init>", "(" + all + ")V");
    Emitter run = new Emitter(this, writer, Opcodes.ACC_PUBLIC, "run", step(""));
    constructor.load(0);
    constructor.code.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
    run.load(1);
    int local = 1;
    for (String field : fields) {
      String fieldName = "f" + local;
      writer.visitField(Opcodes.ACC_FINAL, fieldName, field, null, null);
      constructor.load(0);
      constructor.code.visitVarInsn(field.equals("J") ? Opcodes.LLOAD : Opcodes.ALOAD, local);
      constructor.code.visitFieldInsn(Opcodes.PUTFIELD, className, fieldName, field);
      run.load(0);
      run.get(className, fieldName, field);
      local += field.equals("J") ? 2 : 1;
    }
    constructor.op(Opcodes.RETURN);
    constructor.end();
    run.callStatic(name, target, step(all));
    run.op(Opcodes.ARETURN);
    run.end();
    classes.put(className.replace('/', '.'), writer.toByteArray());
    return className;
  }

  /** Finishes the classes and returns an instance of the main one. */
  Compiled load() {
    Emitter constructor = new Emitter(this, main, Opcodes.ACC_PUBLIC, "<init>", "()V");
    constructor.load(0);
    constructor.code.visitMethodInsn(Opcodes.INVOKESPECIAL, COMPILED, "<init>", "()V", false);
    constructor.op(Opcodes.RETURN);
    constructor.end();
    Emitter initializer = method("<clinit>", "()V");
    initializer.code.visitLdcInsn(org.objectweb.asm.Type.getObjectType(name));
    initializer.callStatic(SUPPORT, "constants", "(Ljava/lang/Class;)[Ljava/lang/Object;");
    for (int i = 0; i < constants.size(); i++) {
      main.visitField(
          Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "K" + i, type(types.get(i)), null, null);
      initializer.op(Opcodes.DUP);
      initializer.integer(i);
      initializer.op(Opcodes.AALOAD);
      initializer.cast(types.get(i));
      initializer.code.visitFieldInsn(Opcodes.PUTSTATIC, name, "K" + i, type(types.get(i)));
    }
    initializer.op(Opcodes.RETURN);
    initializer.end();
    classes.put(name.replace('/', '.'), main.toByteArray());
    try {
      Class<?> loaded =
          new UnitLoader(classes, constants.toArray()).loadClass(name.replace('/', '.'));
      return (Compiled) loaded.getConstructor().newInstance();
    } catch (ReflectiveOperationException broken) {
      throw new LinkageError("cannot load the code of " + variant.procedure, broken);
    }
  }
}
