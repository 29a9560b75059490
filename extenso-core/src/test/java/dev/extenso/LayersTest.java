package dev.extenso;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** The packages of the core depend on each other in one direction only. */
class LayersTest {
  /** From the bottom up. A package may use those of its own layer and of earlier ones. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("graph"),
          List.of("term", "text", "ground", "arith", "sat"),
          List.of("circuit"),
          List.of("sets"),
          List.of("syntax"),
          List.of("core"),
          List.of("types", "notation"),
          List.of("reference"),
          List.of("load"),
          List.of("store", "machine"),
          List.of("live"),
          List.of("constraint"),
          List.of("fd"),
          List.of("rules"),
          List.of("analysis"),
          List.of("optimize", "codegen"),
          List.of("datalog"),
          List.of("joins"),
          List.of("search.policy"),
          List.of("search"),
          List.of("tabling"),
          List.of("negation", "rescue"),
          List.of("grounding"),
          List.of("minimal"),
          List.of("solving"),
          List.of("source"),
          List.of("builtins", "library"),
          List.of("engine"),
          List.of("answer"),
          List.of("explain"),
          List.of("api"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> isMain(location.asURI().getPath()))
          .importPackages("dev.extenso");

  private static boolean isMain(String path) {
    String name = path == null ? "" : path.replaceAll("^.*/dev/extenso/|(\\$.*)?\\.class$", "");
    return Files.exists(Path.of("src/main/java/dev/extenso", name + ".java"));
  }

  @Test
  void noPackageUsesAHigherOne() {
    assertThat(CLASSES.size()).isGreaterThan(100);
    Set<String> upward = new TreeSet<>();
    for (JavaClass origin : CLASSES) {
      assertThat(layer(origin)).as("the layer of %s", origin.getPackageName()).isNotNegative();
      for (Dependency dependency : origin.getDirectDependenciesFromSelf()) {
        if (layer(dependency.getTargetClass()) > layer(origin)) {
          upward.add(dependency.getDescription());
        }
      }
    }
    assertThat(upward).isEmpty();
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.extenso.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void theReferenceSharesNothingWithTheEngine() {
    noClasses()
        .that()
        .resideInAPackage("dev.extenso.reference..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.extenso.types..", "dev.extenso.ground..", "dev.extenso.arith..")
        .check(CLASSES);
  }

  @Test
  void theApiShowsNoInternalType() {
    for (JavaClass type : CLASSES) {
      if (layer(type) == LAYERS.size() - 1 && type.getModifiers().contains(JavaModifier.PUBLIC)) {
        type.getMembers().stream()
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream())
            .forEach(
                used -> assertThat(layer(used)).as("%s in %s", used, type).isIn(-1, layer(type)));
      }
    }
  }

  @Test
  void nothingPrintsOrExits() {
    noClasses()
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .check(CLASSES);
  }

  @Test
  void staticFieldsAreFinal() {
    fields()
        .that()
        .areStatic()
        .and()
        .doNotHaveModifier(JavaModifier.SYNTHETIC)
        .should()
        .beFinal()
        .check(CLASSES);
  }

  private static int layer(JavaClass type) {
    String name =
        type.getPackageName().replaceFirst("^dev\\.extenso\\.(builtins(?=\\.)|.*).*", "$1");
    for (int i = 0; i < LAYERS.size(); i++) {
      if (LAYERS.get(i).contains(name)) {
        return i;
      }
    }
    return -1;
  }
}
