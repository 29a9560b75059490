package dev.extenso.cli.build;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Replaces the call sites that a JVM would link at run time by plain code: lambdas, and the {@code
 * equals} and {@code hashCode} of records. Linking them takes a good part of a short run.
 */
public final class Desugaring {
  private static final String OURS = "dev/extenso/";
  private static final String CLASS = ".class";

  private final Map<String, byte[]> classes = new LinkedHashMap<>();

  /** The new classes of each nest, by its host. They call the private bodies of their lambdas. */
  private final Map<String, List<String>> newMates = new HashMap<>();

  private Desugaring() {}

  /**
   * Rewrites the project's classes in a jar, and {@linkplain Embedding embeds} the library's files.
   */
  public static void main(String[] args) throws IOException {
    Path jar = Path.of(args[0]);
    Map<String, byte[]> entries = new LinkedHashMap<>();
    Map<String, byte[]> ours = new LinkedHashMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream bytes = zip.getInputStream(entry)) {
          entries.put(entry.getName(), bytes.readAllBytes());
        }
      }
    }
    entries.forEach(
        (name, bytes) -> {
          if (name.startsWith(OURS) && name.endsWith(CLASS)) {
            ours.put(name.substring(0, name.length() - CLASS.length()), bytes);
          }
        });
    rewrite(ours).forEach((name, bytes) -> entries.put(name + CLASS, bytes));
    Embedding.apply(entries);
    Path written = jar.resolveSibling(jar.getFileName() + ".new");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(written))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    Files.move(written, jar, StandardCopyOption.REPLACE_EXISTING);
  }

  /** The given classes, by their internal names, and one more for each lambda. Nests are whole. */
  static Map<String, byte[]> rewrite(Map<String, byte[]> given) {
    Desugaring all = new Desugaring();
    given.forEach(
        (name, bytes) -> {
          ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
          new ClassReader(bytes).accept(all.new Sites(name, writer), 0);
          all.classes.put(name, writer.toByteArray());
        });
    all.newMates.forEach(
        (host, mates) -> all.classes.computeIfPresent(host, (name, old) -> admit(old, mates)));
    return all.classes;
  }

  private static byte[] admit(byte[] host, List<String> mates) {
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(host).accept(writer, 0);
    mates.forEach(writer::visitNestMember);
    return writer.toByteArray();
  }

  /** Rewrites the call sites of one class. */
  private final class Sites extends ClassVisitor {
    private final String owner;
    private final List<RecordMethod> recordMethods = new ArrayList<>();
    private String nestHost;
    private int lambdas;

    Sites(String owner, ClassVisitor next) {
      super(Opcodes.ASM9, next);
      this.owner = owner;
      this.nestHost = owner;
    }

    @Override
    public void visitNestHost(String host) {
      nestHost = host;
      super.visitNestHost(host);
    }

    @Override
    public MethodVisitor visitMethod(
        int access,
        String name,
        String type,
        @Nullable String generic,
        String @Nullable [] thrown) {
      return new MethodVisitor(api, super.visitMethod(access, name, type, generic, thrown)) {
        @Override
        public void visitInvokeDynamicInsn(
            String method, String site, Handle linker, Object... constants) {
          if (linker.getName().equals("metafactory")) {
            LambdaClass lambda =
                new LambdaClass(
                    owner + "$$" + ++lambdas,
                    method,
                    Type.getType(site),
                    (Type) constants[0],
                    (Handle) constants[1],
                    (Type) constants[2]);
            classes.put(lambda.name(), lambda.write(nestHost));
            newMates.computeIfAbsent(nestHost, host -> new ArrayList<>()).add(lambda.name());
            visitMethodInsn(Opcodes.INVOKESTATIC, lambda.name(), LambdaClass.MAKE, site, false);
          } else if (RecordMethod.replaces(linker, method)) {
            RecordMethod plain = new RecordMethod(owner, method, site, constants);
            recordMethods.add(plain);
            visitMethodInsn(Opcodes.INVOKESTATIC, owner, plain.name(), site, false);
          } else {
            super.visitInvokeDynamicInsn(method, site, linker, constants);
          }
        }
      };
    }

    @Override
    public void visitEnd() {
      recordMethods.forEach(method -> method.write(cv));
      super.visitEnd();
    }
  }
}
