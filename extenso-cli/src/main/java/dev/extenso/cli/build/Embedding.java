package dev.extenso.cli.build;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Writes the class {@code library.EmbeddedFiles} that has the library's files as constants. */
final class Embedding {
  private static final String PACKAGE = "dev/extenso/library/";
  private static final String NAME = PACKAGE + "EmbeddedFiles";
  private static final Type STRING = Type.getType(String.class);

  /** A constant holds 65,535 bytes, and a character here takes at most two. */
  private static final int PIECE = 32_000;

  private Embedding() {}

  /** Replaces that class among the entries of a jar. */
  static void apply(Map<String, byte[]> entries) {
    ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    out.visit(
        Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, NAME, null, "java/lang/Object", null);
    GeneratorAdapter code =
        new GeneratorAdapter(
            Opcodes.ACC_STATIC, Method.getMethod("String named(String)"), null, null, out);
    entries.forEach(
        (path, bytes) -> {
          if (path.startsWith(PACKAGE) && !path.endsWith("/") && !path.endsWith(".class")) {
            addCase(
                code,
                path.substring(PACKAGE.length()),
                new String(bytes, StandardCharsets.ISO_8859_1));
          }
        });
    code.push((String) null);
    code.returnValue();
    code.endMethod();
    entries.put(NAME + ".class", out.toByteArray());
  }

  private static void addCase(GeneratorAdapter code, String name, String text) {
    Label other = code.newLabel();
    code.push(name);
    code.loadArg(0);
    code.invokeVirtual(STRING, Method.getMethod("boolean equals(Object)"));
    code.ifZCmp(GeneratorAdapter.EQ, other);
    code.push("");
    for (int at = 0; at < text.length(); at += PIECE) {
      code.push(text.substring(at, Math.min(text.length(), at + PIECE)));
      code.invokeVirtual(STRING, Method.getMethod("String concat(String)"));
    }
    code.returnValue();
    code.mark(other);
  }
}
