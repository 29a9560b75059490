package dev.extenso.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs of several files, loaded in each way that there is. */
class ModulesTest {
  private static final List<String> NAMES = List.of("p", "q", "r", "last");
  private static final int PROGRAMS = Integer.getInteger("modules.programs", 120);

  @TempDir Path folder;

  private Program.Builder builder() {
    return Program.builder()
        .limits(Limits.DEFAULT.withSteps(100_000))
        .access(Access.NONE.withEverything())
        .inPrologOrder();
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  @Test
  void pathsAreRelativeToTheImporterThenToTheFolderAndMayHaveAnAlias() throws IOException {
    write(
        "lib/outer.pl",
        ":- module(outer, [outer/1]).\n:- use_module(beside), use_module(lib/top).\nouter(A-B) :- beside(A), top(B).");
    write("lib/beside.pl", ":- module(beside, [beside/1]).\nbeside(near).");
    write("beside.pl", ":- module(beside, [beside/1]).\nbeside(far).");
    write("lib/top.pl", ":- module(top, [top/1]).\ntop(2).");
    write("lib/aliased.pl", ":- module(aliased, [aliased/1]).\naliased(3).");
    write(
        "main.pl",
        """
        :- use_module(lib/outer).
        :- prolog_load_context(directory, D), atom_concat(D, '/lib', L), assertz(file_search_path(mine, L)).
        :- use_module(mine(aliased)).
        """);
    Program program = builder().folder(folder).file(Path.of("main.pl")).load();
    assertThat(program.query("outer(X), aliased(Y)").list())
        .map(Answer::toString)
        .containsExactly("X = near-2, Y = 3");
  }

  @Test
  void aSessionChecksGoalsAgainstWhatItHasConsulted() throws IOException {
    write("pairs.hopl", ":- module(pairs, [both/1]).\nboth(R) :- R(a), R(b).");
    try (Session session = builder().load().session()) {
      session.query("consult(F)").bind("F", folder.resolve("pairs").toString()).holds();
      assertThat(session.query("both(R)").minimal().list())
          .map(Answer::toString)
          .containsExactly("R = {a, b}");
    }
  }

  /**
   * The judge works out from the imports what each name means, and so what each predicate gives.
   */
  @Test
  void eachCallReachesThePredicateThatItsModuleSees() throws IOException {
    for (int seed = 0; seed < PROGRAMS; seed++) {
      Sketch sketch = new Sketch(new Random(seed));
      StringBuilder all = new StringBuilder();
      for (Unit unit : sketch.units) {
        write(seed + "/" + unit.name + ".pl", unit.text.toString());
        all.append(unit.text).append('\n');
      }
      Path main = folder.resolve(seed + "/user.pl");
      String goal = "findall(_X, main(_X), L)";
      String wanted = "L = " + sketch.answers;
      assertThat(builder().file(main).load().query(goal).list())
          .as("%s", all)
          .map(Answer::toString)
          .containsExactly(wanted);
      assertThat(builder().inSwiDialect().file(main).load().query(goal).list())
          .as("in the dialect:\n%s", all)
          .map(Answer::toString)
          .containsExactly(wanted);
      assertThat(builder().load().query("consult(F), " + goal).bind("F", main.toString()).list())
          .as("consulted:\n%s", all)
          .map(Answer::toString)
          .containsExactly(wanted);
    }
  }

  private static final class Unit {
    final String name;
    final StringBuilder text = new StringBuilder();
    final Map<String, String> own = new LinkedHashMap<>();
    final Map<String, String> visible = new LinkedHashMap<>();
    final List<String> exports = new ArrayList<>();

    Unit(String name) {
      this.name = name;
    }
  }

  /**
   * Modules whose predicates have few names between them. Each has one answer, which says its way.
   */
  private static final class Sketch {
    final Random random;
    final List<Unit> units = new ArrayList<>();
    final List<String> answers = new ArrayList<>();

    Sketch(Random random) {
      this.random = random;
      for (String name : List.of("a", "b", "c", "user")) {
        units.add(unit(name));
      }
      Unit user = units.get(3);
      for (int i = 0; i < 6; i++) {
        String[] call = call(user);
        user.text.append("main(X) :- ").append(call[0]).append(".\n");
        answers.add(call[1]);
      }
    }

    private Unit unit(String name) {
      Unit unit = new Unit(name);
      List<String> defined = new ArrayList<>(NAMES);
      Collections.shuffle(defined, random);
      defined = defined.subList(0, 1 + random.nextInt(3));
      if (!name.equals("user")) {
        unit.exports.addAll(defined.subList(0, random.nextInt(defined.size() + 1)));
        unit.text.append(":- module(%s, %s).\n".formatted(name, indicators(unit.exports)));
      }
      for (Unit other : units) {
        List<String> taken = new ArrayList<>(other.exports);
        taken.removeAll(defined);
        taken.removeIf(each -> unit.visible.containsKey(each) || random.nextInt(4) == 0);
        taken.forEach(each -> unit.visible.put(each, other.own.get(each)));
        unit.text.append(":- use_module(%s, %s).\n".formatted(other.name, indicators(taken)));
      }
      for (String predicate : defined) {
        String[] call = call(unit);
        String clause = "%s(%s(X), _) :- %s".formatted(predicate, name, call[0]);
        unit.text.append(
            switch (random.nextInt(4)) {
              case 0 -> ":- dynamic %s/2.\n%s.\n".formatted(predicate, clause);
              case 1 -> ":- dynamic %s/2.\n:- assertz((%s)).\n".formatted(predicate, clause);
              default -> clause + ".\n";
            });
        unit.own.put(predicate, name + "(" + call[1] + ")");
        unit.visible.put(predicate, unit.own.get(predicate));
        if (random.nextInt(8) == 0) {
          unit.text.append(":- P = 700, op(P, xfx, makes_the_directives_run).\n");
        }
      }
      return unit;
    }

    private static List<String> indicators(List<String> names) {
      return names.stream().map(name -> name + "/2").toList();
    }

    /** A goal that binds X, and the value. */
    private String[] call(Unit from) {
      Unit in =
          units.isEmpty() || random.nextInt(3) > 0 ? from : units.get(random.nextInt(units.size()));
      if (in.visible.isEmpty()) {
        return new String[] {"X = end", "end"};
      }
      String name = List.copyOf(in.visible.keySet()).get(random.nextInt(in.visible.size()));
      String module = in == from ? "" : in.name + ":";
      List<String> forms =
          List.of(
              "M_N_(X, _)",
              "call(M_N_, X, _)",
              "maplist(M_N_, [X], [_])",
              "G = M_N_(X, _), call(G)",
              "G = M_N_, maplist(G, [X], [_])",
              "G =.. [N_, X, _], M_G",
              "M_findall(Y, N_(Y, _), [X])",
              "G = (Z^N_(Y, Z)), setof(Y, M_G, [X])",
              "G = (N_(X, _), ! ; fail), M_once(G)",
              "M_maplist([Y]>>N_(Y, _), [X])",
              "G = ([Y]>>N_(Y, _)), M_call(G, X)",
              "M_ (fail ; N_(X, _))",
              "W = " + in.name + ", W:N_(X, _)");
      String form = forms.get(random.nextInt(forms.size()));
      return new String[] {form.replace("M_", module).replace("N_", name), in.visible.get(name)};
    }
  }
}
