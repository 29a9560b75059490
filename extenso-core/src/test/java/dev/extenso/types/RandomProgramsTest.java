package dev.extenso.types;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.extenso.load.LoadedProgram;
import dev.extenso.load.Programs;
import dev.extenso.text.SourceDiagnostic;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RandomProgramsTest {
  private static final int PROGRAMS = Integer.getInteger("programs", 3000);

  /** In a shape, T is a term, G a goal and V a variable. */
  private static final String[] GOALS = {
    "V",
    "V",
    "call(V)",
    "call(V,T)",
    "call(V,T,T)",
    "call(T,T)",
    "p(T)",
    "q(T,T)",
    "r(T,T,T)",
    "p(V)",
    "q(V,V)",
    "r(V,V,V)",
    "(G,G)",
    "(G;G)",
    "(G -> G;G)",
    "\\+(G)",
    "not(G)",
    "!",
    "true",
    "(T=T)",
    "write(T)",
    "findall(T,G,V)",
    "maplist(T,T)",
    "maplist(V,T,T)",
    "bagof(V,V^(G),V)",
    "phrase(T,V)",
    "catch(G,V,G)",
    "(m:(G))",
    "nowhere(T)",
    "once(T)",
    "1"
  };

  private static final String[] TERMS = {
    "V",
    "V",
    "V",
    "V",
    "a",
    "1",
    "p",
    "q",
    "r",
    "q(T)",
    "r(T)",
    "r(T,T)",
    "(G)",
    "[T]",
    "call",
    "call(T)",
    "once",
    "maplist(T)",
    "maplist",
    "(=)",
    "([V]>>(G))",
    "([V,T]>>(G))",
    "{T}",
    "\"s\"",
    "phrase(T)",
    "not"
  };

  private static final String[] HIGHER_GOALS = {
    "V(T)",
    "V(T,T)",
    "V(V)",
    "(V^(G))",
    "q(T)(T)",
    "subrelation(T,T)",
    "same_relation(V,T)",
    "size(T,V)"
  };
  private static final String[] HIGHER_TERMS = {
    "V(T)", "{}", "{T|V}", "{(T,T)}", "subrelation(T)", "size", "(T;T)", "(T,T)"
  };

  @Test
  void plainPrologNeverHasATypeErrorAndNoPredicateReachesATerm() {
    for (int seed = 0; seed < PROGRAMS; seed++) {
      String text = program(new Random(seed), false);
      LoadedProgram program = check(text, false);
      List<SourceDiagnostic> errors =
          program.diagnostics().stream().filter(SourceDiagnostic::isError).toList();
      assertEquals(List.of(), Programs.messages(errors), text);
    }
  }

  @Test
  void whatIsAcceptedIsWellTyped() {
    int accepted = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
      String text = program(new Random(seed), true);
      accepted += text.matches("(?s).*[A-D]\\(.*") && !check(text, true).hasErrors() ? 1 : 0;
    }
    assertTrue(accepted > PROGRAMS / 100, "only " + accepted + " were accepted");
  }

  private static LoadedProgram check(String text, boolean higher) {
    try {
      LoadedProgram program = Programs.load(text);
      WellTyped.check(program, higher);
      return program;
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError(text, e);
    }
  }

  private static String program(Random random, boolean higher) {
    StringBuilder text = new StringBuilder();
    for (String head : List.of("p(A)", "q(A,B)", "r(A,B,C)", "p(T)", "q(A,T)", "s(A)")) {
      if (!head.contains("T") || random.nextInt(6) == 0) {
        String body = random.nextBoolean() ? " :- G.\n" : " :- G, G.\n";
        text.append(expand(head + body, random, random.nextInt(3), higher));
      }
    }
    return text.toString();
  }

  private static String expand(String shape, Random random, int depth, boolean higher) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < shape.length(); i++) {
      char c = shape.charAt(i);
      if (c == 'V' || (depth < 0 && (c == 'T' || c == 'G'))) {
        text.append("AABBCD".charAt(random.nextInt(6)));
      } else if (c == 'T' || c == 'G') {
        boolean exotic = higher && random.nextInt(5) == 0;
        String[] shapes =
            c == 'T' ? (exotic ? HIGHER_TERMS : TERMS) : (exotic ? HIGHER_GOALS : GOALS);
        text.append(expand(shapes[random.nextInt(shapes.length)], random, depth - 1, higher));
      } else {
        text.append(c);
      }
    }
    return text.toString();
  }
}
