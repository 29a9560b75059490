package dev.extenso.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TermWriterTest {
  private final Operators operators = new Operators();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1- -1",
        "- -a",
        "- 1",
        "- (a+b)",
        "\\+ (a,b)",
        "a:-b,c;d->e",
        "f((a:-b),-,',')",
        "(-)=(-)",
        "a mod b",
        "(a+b)mod c",
        "(-a)^2",
        "[a,'B'|\"c\\n\"]",
        "{a,b}",
        "f('','/*','.',[],{},'\\x7F\\')",
        "[2.0e+23,5.0e-324,0.0001,1.0e-5,100000000000000.0,1.0e+15,1234567890123456.5,-0.0]"
      })
  void writesBackAsWritten(String text) {
    assertThat(TermWriter.writeq(operators).write(Reading.term(text))).isEqualTo(text);
  }

  @Test
  void options() {
    var term = Reading.term("f('$VAR'(27), 'a b', [1, 2, 3, 4], g(h(i)))");
    assertThat(TermWriter.plain(operators).write(term)).isEqualTo("f(B1,a b,[1,2,3,4],g(h(i)))");
    assertThat(TermWriter.readable(operators).maxDepth(3).write(term))
        .isEqualTo("f('$VAR'(27), 'a b', [1|...], g(h(...)))");
    assertThat(TermWriter.readable(operators).priority(699).write(Reading.term("a = b")))
        .isEqualTo("(a=b)");
  }

  @Test
  void laysOutAClause() {
    String clause =
        """
        p(A, _) :-
            (   q(A, B)
            ->  r(B)
            ;   \\+ s,
                t
            ),
            forall(u(C),
                   ( v(C),
                     w
                   )).
        """;
    assertThat(ClauseWriter.write(Reading.term(clause), operators)).isEqualTo(clause);
  }
}
