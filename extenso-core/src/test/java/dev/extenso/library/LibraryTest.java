package dev.extenso.library;

import static dev.extenso.library.Goals.printed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.extenso.api.Answers;
import dev.extenso.api.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What no comparison with another Prolog can show. */
class LibraryTest {
  private static final String CYCLE =
      """
      edge(a, b). edge(b, c). edge(c, a). edge(c, d).
      reach(X, Y) :- reach(X, Z), edge(Z, Y).
      reach(X, Y) :- edge(X, Y).
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          tc(edge, a, _X)                                ; [a, b, c, d]
          rtc(edge, d, _X)                               ; [d]
          inverse(reach, d, _X)                          ; [a, b, c]
          compose(edge, reach, c, _X)                    ; [a, b, c, d]
          image(reach, {c, d}, _X)                       ; [a, b, c, d]
          domain(reach, _X)                              ; [a, b, c]
          minus(range(reach), domain(reach), _X)         ; [d]
          winnow(inverse(edge), range(reach), _X)        ; [d]
          size(pairs_of(reach), _X)                      ; [12]
          same_relation(reach(a), reach(b)), _X = same   ; [same]
          empty(reach(d)), _X = empty                    ; [empty]
          """)
  void relationsAreCompleteInPrologsOrder(String goal, String answers) {
    assertThat(printed(CYCLE, "findall(_X, (" + goal + "), _L), msort(_L, L)"))
        .isEqualTo("L = " + answers);
  }

  @Test
  void anInfiniteSetHasNoSize() {
    assertThat(printed("", "catch(size([_]>>true, _), error(E, _), true)"))
        .isEqualTo("E = instantiation_error");
  }

  @Test
  void anUnknownSetIsCountedOverItsCandidates() {
    assertThat(printed("", "R(a), elements(R, L)")).isEqualTo("R = {a}, L = [a]");
    assertThatThrownBy(() -> printed("", "size(R, _)")).hasMessageContaining("subrelation(R, ");
  }

  @Test
  void foldsCanBeSolvedFor() {
    assertThat(printed("", "scanl(R, [a, b], 0, [0, 1, 2])"))
        .isEqualTo("R = {(a, 0, 1), (b, 1, 2) | _}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"between(1, inf, _), fail", "length(_, _), fail", "nth1(_, _, _), fail"})
  void endlessEnumerationDoesNotStarveOtherBranches(String endless) {
    assertThat(printed("p(a) :- " + endless + ".\np(b).", "once(complete(p(X)))"))
        .isEqualTo("X = b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "length(_, 10000000000)",
        "numlist(1, 100000000000000000000, _)",
        "functor(_, f, 2000000000)",
        "nth0(10000000000, _, a)",
        "_ is 2 ** 2 ** 40",
        "_ is 1 << (1 << 40)",
        "_X is 1 << 60000000, _ is _X * _X"
      })
  void whatCannotFitIsAResourceError(String goal) {
    assertThat(printed("", "catch((" + goal + "), error(resource_error(_), _), R = refused)"))
        .isEqualTo("R = refused");
  }

  @Test
  void longListsAndDeepTermsNeedNoJavaStack() {
    String goal =
        "numlist(1, 300000, _L), foldl([X, A, A + X]>>true, _L, 0, _Sum), S is _Sum,"
            + " foldl([Y, B, [B, Y]]>>true, _L, [], _Nest), flatten(_Nest, _L),"
            + " reverse(_L, _R), msort(_R, _L), sum_list(_R, S), _Sum =@= _Sum,"
            + " atomic_list_concat(_L, ',', _A), atom_chars(_A, _Cs), last(_Cs, '0')";
    assertThat(printed("", goal)).isEqualTo("S = 45000150000");
  }

  @Test
  void associationsStayBalancedAndAgreeWithSets() {
    String program =
        """
        step(_, Assoc-Set, Changed-Keys) :-
            random_between(1, 60, Key),
            (   del_assoc(Key, Assoc, Key, Changed) -> ord_selectchk(Key, Set, Keys)
            ;   put_assoc(Key, Assoc, Key, Changed), ord_add_element(Set, Key, Keys)
            ),
            is_assoc(Changed),
            assoc_to_values(Changed, Keys).
        """;
    String goal = "set_random(seed(1)), numlist(1, 2000, _L), foldl(step, _L, t-[], _)";
    assertThat(printed(program, goal)).isEqualTo("true");
  }

  @Test
  void aSeedFixesRandomNumbersInHotCode() {
    String program =
        "draws(L) :- set_random(seed(3)), findall(X, (between(1, 20000, _), draw(X)), L).\n"
            + "draw(X) :- X is random(1000) + 1.";
    assertThat(printed(program, "draws(_L), draws(_L)")).isEqualTo("true");
  }

  @Test
  void consultingAgainReplacesClauses(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("late.pl");
    Files.writeString(file, ":- initialization(writeln(ready)).\np(1).\np(2).\nq --> [a].\n");
    String name = "'" + folder.resolve("late").toString().replace('\\', '/') + "'";
    String goal = "consult(@), consult(@), ensure_loaded(@), phrase(q, L), p(X)".replace("@", name);
    assertThat(printed("", goal)).isEqualTo("ready\nready\nL = [a], X = 1\nL = [a], X = 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "make_directory_path(@/a)",
        "delete_directory(@)",
        "delete_directory_contents(@)",
        "directory_member(@, _, [])",
        "atom_concat(@, '/*', _P), expand_file_name(_P, _)",
        "working_directory(_, @)",
        "time_file(@, _)",
        "same_file(@, @)",
        "copy_file(@/a, @/b)",
        "csv_read_file(@/a, _)",
        "csv_write_file(@/a, [])",
        "absolute_file_name(@, _, [])",
        "relative_file_name(a, b, _)"
      })
  void filesAreOutOfReachUnlessAllowed(String goal, @TempDir Path folder) {
    String name = "'" + folder.toString().replace('\\', '/') + "'";
    Program program = Program.builder().text("test.pl", "").load();
    String caught =
        "catch((" + goal.replace("@", name) + "), error(permission_error(A, K, _), _), true)";
    try (Answers answers = program.query(caught).answers()) {
      assertThat(answers.iterator().next()).hasToString("A = access, K = file");
    }
  }

  @Test
  void frozenGoalsHaveASayInTests() {
    String goal = "freeze(X, X > 1), X \\= 1, \\+ X \\= 3, memberchk(X, [1, 2])";
    assertThat(printed("", goal)).isEqualTo("X = 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "length(a, _); length/2",
        "between(1, a, _); between/3",
        "nth1(a, [], _); nth1/3",
        "phrase(1, []); phrase/3"
      })
  void errorsNameThePredicateThatWasCalled(String goal, String name) {
    assertThat(printed("", "catch(" + goal + ", error(_, context(P, _)), true)"))
        .isEqualTo("P = " + name);
  }

  @Test
  void helpSuggestsTheNearestName() {
    assertThat(printed("", "help(apend)")).contains("help(append)");
  }
}
