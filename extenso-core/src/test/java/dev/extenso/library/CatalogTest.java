package dev.extenso.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.machine.Library;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CatalogTest {
  private final Catalog catalog = Catalog.standard();

  private static List<Declaration> declarations() {
    return Topics.ALL.stream().flatMap(topic -> topic.declarations().stream()).toList();
  }

  @Test
  void everyDeclarationIsIndexedAndLoads() {
    List<String> faults = new ArrayList<>();
    for (Declaration declaration : declarations()) {
      Library.Entry entry = catalog.find(declaration.name());
      assertThat(entry).as("%s", declaration.name()).isNotNull();
      assertThat(entry.effect()).isEqualTo(declaration.effect());
      assertThat(entry.type()).isEqualTo(declaration.parsedType());
      try {
        assertThat(entry.method() == null).isNotEqualTo(entry.definition() == null);
      } catch (IllegalStateException fault) {
        faults.add(fault.getMessage());
      }
    }
    assertThat(faults).isEmpty();
  }

  @Test
  void everyPublicPredicateIsDescribed() {
    assertThat(declarations())
        .filteredOn(declaration -> declaration.isPublic() && declaration.doc().isEmpty())
        .isEmpty();
  }

  @Test
  void otherNamesAreNotFound() {
    for (String name : List.of("", "\t", "appen", "append\t2", "appendix", "~~~", "λ", "a\nb")) {
      assertThat(catalog.named(Atom.of(name))).isEmpty();
    }
    assertThat(catalog.find(Functor.of("append", 9))).isNull();
  }

  @Test
  void helpersAreNotSuggested() {
    assertThat(catalog.all()).contains(Functor.of("tc", 3)).doesNotContain(Functor.of("$tc", 3));
  }
}
