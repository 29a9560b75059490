package dev.extenso.load;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.extenso.library.Catalog;
import dev.extenso.text.Diagnostics;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Sources;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Well-formed terms that make no sense give a program or diagnostics, and never an exception. */
class RandomTextTest {
  private static final int PROGRAMS = Integer.getInteger("programs", 1000);

  /** Each # is a term. */
  private static final String[] CLAUSES = {
    "#",
    "# :- #",
    "p(#) :- #",
    "q(A, B) :- #",
    "p <- #",
    "r(A) <- #",
    "# <- #",
    "# --> #",
    "p --> #",
    "# => #",
    ":- #",
    "?- #",
    ":- # :: #",
    ":- p :: (# -> o)",
    ":- dynamic #",
    ":- table #",
    ":- table q(#, #)",
    ":- if(#)",
    ":- else",
    ":- endif",
    ":- module(#, #)",
    ":- op(#, #, #)",
    ":- use_module(#)",
    ":- initialization(#, #)",
    ":- style_check(#)"
  };

  private static final String[] LEAVES = {
    "A", "B", "_", "p", "q", "r", "i", "o", "1", "2", "[]", "{}", "!", "\"s\"", "call", "true",
    "not", "maplist", "(=)", "(>>)", "(',')", "min", "main", "phrase"
  };

  private static final String[] TERMS = {
    "(#, #)",
    "(# ; #)",
    "(# | #)",
    "(# -> #)",
    "(# >> #)",
    "([A] >> #)",
    "([A, #] >> #)",
    "(# ^ #)",
    "(# / #)",
    "(# // #)",
    "(# : #)",
    "(# = #)",
    "[#]",
    "[# | #]",
    "{#}",
    "A(#)",
    "B(#, #)",
    "p(#)",
    "q(#)",
    "q(#, #)",
    "(#)(#)",
    "not(#)",
    "call(#)",
    "call(#, #)",
    "call(#, #, #)",
    "phrase(#, A)",
    "setof(#, #, #)",
    "tc(#, #, #)",
    "maplist(#, #)",
    "assertz(#)",
    "library(#)",
    "lattice(#)",
    "\\+(#)",
    "p()"
  };

  @Test
  void nothingThrows() {
    int rejected = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
      Random random = new Random(seed);
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(4); i >= 0; i--) {
        text.append(fill(pick(CLAUSES, random), random, 3)).append(" .\n");
      }
      String goal = fill("#", random, 4);
      try {
        rejected += check(text.toString(), goal) ? 1 : 0;
      } catch (RuntimeException e) {
        throw new AssertionError(text + "?- " + goal, e);
      }
    }
    assertTrue(rejected > 0 && rejected < PROGRAMS);
  }

  private static boolean check(String text, String goal) {
    Loader loader = new Loader(Catalog.standard(), SourceFiles.DENIED).thorough();
    LoadedProgram program = loader.addSource(Sources.of("p", text)).load();
    program.diagnostics().forEach(Diagnostics::render);
    GoalReader.Checked checked = program.query(goal);
    assertEquals(
        checked.query() == null,
        checked.diagnostics().stream().anyMatch(SourceDiagnostic::isError));
    program.goals().type(Sources.of("type", goal)).diagnostics().forEach(Diagnostics::render);
    return program.hasErrors();
  }

  private static String fill(String shape, Random random, int depth) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < shape.length(); i++) {
      if (shape.charAt(i) != '#') {
        text.append(shape.charAt(i));
      } else if (depth == 0 || random.nextInt(3) == 0) {
        text.append(pick(LEAVES, random));
      } else {
        text.append(fill(pick(TERMS, random), random, depth - 1));
      }
    }
    return text.toString();
  }

  private static String pick(String[] choices, Random random) {
    return choices[random.nextInt(choices.length)];
  }
}
