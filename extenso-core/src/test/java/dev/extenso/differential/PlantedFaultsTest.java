package dev.extenso.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.differential.Hearing.Version;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The differential tests must notice an engine that is wrong. */
class PlantedFaultsTest {
  private static final int PROGRAMS = 500;

  /** Small programs show these faults as well as large ones, and sooner. */
  private static final int MOST_CLAUSES = 10;

  /** An engine whose answers are altered on their way out; null drops one. */
  private record Tampered(UnaryOperator<String> change) implements Subject {
    @Override
    public String name() {
      return "tampered";
    }

    @Override
    public boolean isEngine() {
      return true;
    }

    @Override
    public Ending run(
        Checked program,
        String goal,
        Family family,
        Allowance allowance,
        Predicate<String> listener) {
      return EngineSubject.INTERPRETED.run(
          program,
          goal,
          family,
          allowance,
          line -> change.apply(line) == null || listener.test(change.apply(line)));
    }
  }

  /** An engine that gets no further than its first answer. */
  private record GivingUp(Ending excuse) implements Subject {
    @Override
    public String name() {
      return "giving up";
    }

    @Override
    public boolean takesShortTurns() {
      return true;
    }

    @Override
    public boolean isEngine() {
      return true;
    }

    @Override
    public Ending run(
        Checked program,
        String goal,
        Family family,
        Allowance allowance,
        Predicate<String> listener) {
      Predicate<String> once = listener.and(line -> false);
      Ending ending = EngineSubject.INTERPRETED.run(program, goal, family, allowance, once);
      return ending == Ending.CUT_SHORT ? excuse : ending;
    }
  }

  /** What went wrong on the first program that shows a fault of this kind. */
  private static String firstFault(Family family, Subject subject, String kind) {
    int tried = 0;
    for (long seed = 0; tried < PROGRAMS; seed++) {
      Sample sample = Generator.sample(family, seed);
      boolean usable =
          family == Family.TERMS
              ? hasOnlyFiniteRuns(sample)
              : sample.rules().size() <= MOST_CLAUSES;
      Optional<Hearing> hearing = usable ? Hearing.of(sample) : Optional.empty();
      if (hearing.isPresent()) {
        tried++;
        Trial.Verdict verdict = hearing.get().hear(subject, Version.AS_GENERATED);
        if (verdict.outcome().isFault() && verdict.kind().equals(kind)) {
          return verdict.detail();
        }
      }
    }
    return "nothing was noticed";
  }

  /** Without the occurs check terms can be cyclic, so none may be printed or put in a table. */
  private static boolean hasOnlyFiniteRuns(Sample sample) {
    List<Form.Symbol> order = sample.predicates();
    return sample.unknowns().isEmpty()
        && sample.tabled().isEmpty()
        && sample.rules().stream()
            .noneMatch(
                rule ->
                    order.subList(order.indexOf(rule.predicate()), order.size()).stream()
                        .anyMatch(rule.body()::has));
  }

  @Test
  void aDroppedTuple() {
    Subject faulty = new Tampered(line -> line.replace("{a, b |", "{a |"));
    assertThat(firstFault(Family.OPEN, faulty, "unsound")).contains("is false in the model");
  }

  @Test
  void aDroppedAnswer() {
    Subject faulty = new Tampered(line -> line.endsWith("= b") ? null : line);
    assertThat(firstFault(Family.FINITE, faulty, "incomplete")).contains("is true in the model");
  }

  @Test
  void aStarvedBranch() {
    Subject faulty = new GivingUp(Subject.Ending.OUT_OF_STEPS);
    assertThat(firstFault(Family.OPEN, faulty, "starved")).contains("is true in the model");
  }

  @Test
  void aNegationLeftUndecidedForNoReason() {
    Subject faulty = new GivingUp(Subject.Ending.UNDECIDED);
    assertThat(firstFault(Family.WELL_FOUNDED, faulty, "undecided")).contains("no recursion");
  }

  @Test
  void anAnswerThatIsNotMinimal() {
    Subject faulty = new Tampered(line -> line.replace("{b}", "{a, b}"));
    assertThat(firstFault(Family.MINIMAL, faulty, "unsound")).contains("not minimal");
  }

  @Test
  void aDroppedDisequality() {
    Subject faulty = new Tampered(line -> line.replace("dif(X, a)", "true"));
    assertThat(firstFault(Family.STRATIFIED, faulty, "unsound")).contains("is FALSE");
  }

  @Test
  void anUndefinedAnswerGivenAsTrue() {
    Subject faulty = new Tampered(line -> line.replace("undefined", "true"));
    assertThat(firstFault(Family.WELL_FOUNDED, faulty, "unsound")).contains("is UNDEFINED");
  }

  @Test
  void aDroppedOccursCheck() throws ReflectiveOperationException {
    Object search =
        new WithoutOccursCheck()
            .loadClass(OccursSearch.class.getName())
            .getConstructor()
            .newInstance();
    assertThat(((Supplier<?>) search).get().toString()).contains("is false in the model");
  }

  /** Runs among the altered classes. */
  public static final class OccursSearch implements Supplier<String> {
    @Override
    public String get() {
      return firstFault(Family.TERMS, EngineSubject.INTERPRETED, "unsound");
    }
  }

  /** Loads a second copy of the project, in which the machine's occurs check finds nothing. */
  private static final class WithoutOccursCheck extends ClassLoader {
    WithoutOccursCheck() {
      super(PlantedFaultsTest.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith("dev.extenso.")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
        if (in == null) {
          throw new ClassNotFoundException(name);
        }
        byte[] code = name.endsWith(".OccursCheck") ? blind(in.readAllBytes()) : in.readAllBytes();
        return defineClass(name, code, 0, code.length);
      } catch (IOException error) {
        throw new ClassNotFoundException(name, error);
      }
    }

    /** Makes {@code finds} return false whenever it is asked about one variable. */
    private static byte[] blind(byte[] original) {
      ClassWriter writer = new ClassWriter(0);
      ClassVisitor change =
          new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public MethodVisitor visitMethod(
                int access, String name, String type, String signature, String[] thrown) {
              MethodVisitor method = super.visitMethod(access, name, type, signature, thrown);
              if (name.equals("finds")) {
                Label original = new Label();
                method.visitVarInsn(Opcodes.ALOAD, 1);
                method.visitJumpInsn(Opcodes.IFNULL, original);
                method.visitInsn(Opcodes.ICONST_0);
                method.visitInsn(Opcodes.IRETURN);
                method.visitLabel(original);
                method.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
              }
              return method;
            }
          };
      new ClassReader(original).accept(change, 0);
      return writer.toByteArray();
    }
  }
}
