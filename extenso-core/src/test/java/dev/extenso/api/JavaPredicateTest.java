package dev.extenso.api;

import static dev.extenso.api.ProgramTest.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class JavaPredicateTest {
  record Road(String from, String to) {}

  private static final JavaPredicate EVEN =
      JavaPredicate.test(1, values -> values.get(0).asLong() % 2 == 0);
  private static final JavaPredicate NEXT_MOD_3 =
      JavaPredicate.function(1, 1, values -> List.of((values.get(0).asLong() + 1) % 3));

  private final Program empty = Program.fromText("");

  @Test
  void rowsComeInManyShapes() {
    Query reach = empty.query("tc(Road, a, Y)");
    for (Object roads :
        List.of(
            List.of(List.of("a", "b"), List.of("b", "c")),
            List.of(new String[] {"a", "b"}, new String[] {"b", "c"}),
            Set.of(new Road("a", "b"), new Road("b", "c")),
            Map.of("a", "b", "b", "c"),
            JavaPredicate.rows(2, Map.of("a", "b", "b", "c").entrySet()))) {
      assertThat(lines(reach.bind("Road", roads))).containsExactlyInAnyOrder("Y = b", "Y = c");
    }
    assertThat(lines(empty.query("P(X)").bind("P", List.of(1, 2))))
        .containsExactly("X = 1", "X = 2");
    assertThat(empty.query("P(X)").bind("P", List.of()).holds()).isFalse();
    assertThatThrownBy(() -> reach.bind("Road", List.of(List.of("a"))))
        .hasMessageContaining("a row of 2");
  }

  @Test
  void aCollectionIsAListWhereATermIsExpected() {
    assertThat(lines(empty.query("length(L, N)").bind("L", List.of("a", 2))))
        .containsExactly("N = 2");
  }

  @Test
  void lambdasAreNamedOrPassed() {
    Program program =
        Program.builder()
            .predicate("even", EVEN)
            .predicate("next", NEXT_MOD_3)
            .text("p", "visits(Y) :- tc(next, 0, Y), even(Y).")
            .load();
    assertThat(lines(program.query("visits(Y)"))).containsExactlyInAnyOrder("Y = 0", "Y = 2");
    assertThat(lines(program.query("_G =.. [next, 1, Y], call(_G)"))).containsExactly("Y = 2");
    assertThat(lines(empty.query("include(P, [1, 2, 4], L)").bind("P", EVEN)))
        .containsExactly("L = [2, 4]");
    assertThat(empty.query("tc(Next, 0, Y)").bind("Next", NEXT_MOD_3).list()).hasSize(3);
  }

  @Test
  void anUnboundInputIsAnInstantiationError() {
    assertThatThrownBy(() -> empty.query("P(_)").bind("P", EVEN).holds())
        .isInstanceOfSatisfying(
            UncaughtException.class,
            error -> assertThat(error.term().toString()).contains("instantiation_error"));
  }

  @Test
  void whatALambdaThrowsReachesTheCaller() {
    RuntimeException fault = new IllegalStateException("no connection");
    JavaPredicate failing =
        JavaPredicate.test(
            1,
            values -> {
              throw fault;
            });
    assertThatThrownBy(() -> empty.query("catch(P(a), _, true)").bind("P", failing).holds())
        .isSameAs(fault);
  }

  @Test
  void aProgramCannotAlsoDefineAHostPredicate() {
    assertThatThrownBy(() -> Program.builder().predicate("even", EVEN).text("p", "even(1).").load())
        .isInstanceOf(RejectedException.class)
        .hasMessageContaining("even/1");
  }

  @Test
  void tablesOfOneNameAreJoined() {
    Program program =
        Program.builder()
            .predicate("n", JavaPredicate.rows(1, List.of(1)))
            .predicate("n", JavaPredicate.rows(1, List.of(2)))
            .load();
    assertThat(lines(program.query("n(X)"))).containsExactly("X = 1", "X = 2");
  }

  @Test
  void aDatabaseResultIsAPredicate() throws SQLException {
    JavaPredicate staff;
    JavaPredicate reports;
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite::memory:");
        Statement sql = connection.createStatement()) {
      sql.execute("create table staff(id integer, name text, boss integer, pay real, badge blob)");
      sql.execute(
          "insert into staff values (1, 'Ann', null, 2.5, x'00ff'), (2, 'Bo', 1, 1, null), (3, 'Cy', 2, 1, null)");
      try (ResultSet all = sql.executeQuery("select * from staff")) {
        staff = Jdbc.rows(all);
      }
      try (ResultSet pairs =
          sql.executeQuery("select id, boss from staff where boss is not null")) {
        reports = Jdbc.rows(pairs);
      }
    }
    Program program = Program.builder().predicate("staff", staff).load();
    assertThat(
            lines(
                program
                    .query("tc(Reports, 3, _Id), staff(_Id, Name, Boss, Pay, Badge)")
                    .bind("Reports", reports)))
        .containsExactlyInAnyOrder(
            "Name = 'Bo', Boss = 1, Pay = 1.0, Badge = null",
            "Name = 'Ann', Boss = null, Pay = 2.5, Badge = [0, 255]");
  }
}
