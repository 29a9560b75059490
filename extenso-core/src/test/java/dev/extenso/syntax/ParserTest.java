package dev.extenso.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.extenso.term.Atom;
import dev.extenso.text.Diagnostics;
import dev.extenso.text.Source;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '§',
      textBlock =
          """
          a :- b, c ; d -> e ==> :-(a,;(','(b,c),->(d,e)))
          1 - 2 - 3 ^ 4 ^ 5 ==> -(-(1,2),^(3,^(4,5)))
          [-1, - 1, -(1), 2-1, - a] ==> [-1,-(1),-(1),-(2,1),-(a)]
          \\+(a,b) ==> \\+(a,b)
          \\+ (a,b) ==> \\+(','(a,b))
          a=(b) ==> =(a,b)
          foo:-(a;b) ==> :-(foo,;(a,b))
          ordered(<, [-, +|*]) ==> ordered(<,[-,+|*])
          ['+'-a, + -a, '-'-1] ==> [-(+,a),+(-(a)),-(-,1)]
          table :- X = table-1 ==> :-(table,=(X,-(table,1)))
          2 ** 3 ** 4 * 5 ==> *(**(2,**(3,4)),5)
          - = - ==> =(-,-)
          :- dynamic mod/2, b/1 ==> :-(dynamic(','(/(mod,2),/(b,1))))
          f(a :- b, c) ==> f(:-(a,b),c)
          {a, b | R} ==> {'|'(','(a,b),R)}
          [0'a, 0''', 0'\\n, 0' , 0xff, 0b11, 36'z, 1_000, 1 000] ==> [97,39,10,32,255,3,35,1000,1000]
          [-9223372036854775808, 9223372036854775808] ==> [-9223372036854775808,9223372036854775808]
          [1e3, 1.5E-7, -1.0Inf, 1.5NaN] ==> [1000.0,1.5e-7,-1.0Inf,1.5NaN]
          f('don''t', "\\x41\\\\101\\\\u00e9", `ab`) ==> f('don\\'t',"AAé",[97,98])
          f(/* no */ é, Été, 日本) % more ==> f(é,Été,日本)
          p :: (A -> o) -> o ==> ::(p,->(->(A,o),o))
          a <- b ; c ==> <-(a,;(b,c))
          a ← b. ==> ←(a,b)
          F/[X]>>P(X) ==> >>(/(F,[X]),call(P,X))
          [X]>> \\+ X = 1 ==> >>([X],\\+(=(X,1)))
          p(A)(B)(C, D) ==> p(A,B,C,D)
          (R ; Q)(X) ==> call(;(R,Q),X)
          \\+(R, Q)(X), b ==> ','(\\+(call(','(R,Q),X)),b)
          {a}(X) ==> call({a},X)
          {}(a) ==> {a}
          """)
  void reads(String text, String canonical) {
    assertThat(Reading.canonical(Reading.node(text, new Operators()))).isEqualTo(canonical);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '§',
      textBlock =
          """
          p(a) ==> 1:5 missing full stop
          p :- q ==> 1:7 missing full stop
          p(a, b. ==> 1:7 expected ')', but found a full stop
          p([a, b). ==> 1:8 expected ']', but found ')'
          p :- X = +. ==> 1:11 put a space before
          p :- 5 +. ==> 1:9 put a space before
          // it's a note ==> 1:1 does not start a comment
          p(X) :- X != 1. ==> 1:11 write \\=
          p(a)). ==> 1:5 ')' closes nothing
          p(a,). ==> 1:5 expected a term
          p (a). ==> 1:3 expected an operator
          p([1 2]). ==> 1:6 expected an operator
          p([a|b, c]). ==> 1:7 after the tail
          a = b = c. ==> 1:7 priority clash
          p('abc). ==> 1:3 quote is never closed
          p("abc). ==> 1:3 quote is never closed
          p('c:\\dos'). ==> 1:6 \\d is not an escape
          p(‘a’). ==> 1:3 typographic quote
          p('a’). ==> 1:5 typographic quote
          p(a,\u00a0b). ==> 1:5 non-breaking space
          p :– q. ==> 1:4 en dash
          p(X − 1). ==> 1:5 minus sign
          p('😀', 1r0). ==> 1:8 rational
          p(1e999). ==> 1:3 too large
          """)
  void reportsOneErrorAndReadsOn(String line, String expected) {
    Reading reading = Reading.of(line + "\nok(1).\nok(2).\n");
    String[] placeAndWords = expected.split(" ", 2);
    assertThat(reading.errors()).hasSize(1);
    assertThat(Diagnostics.render(reading.errors().get(0)))
        .startsWith("t.pl:" + placeAndWords[0] + ": error: ")
        .contains(placeAndWords[1]);
    assertThat(reading.clauses()).map(Reading::canonical).containsExactly("ok(1)", "ok(2)");
  }

  @Test
  void anOpenQuoteDoesNotSwallowLaterClauses() {
    Reading reading = Reading.of("a('x).\nb('y').\nc(.\nd :- x\n:- e.\n/* f.");
    assertThat(reading.errors()).map(error -> error.span().line()).containsExactly(1, 3, 4, 6);
    assertThat(reading.clauses()).map(Reading::canonical).containsExactly("b(y)", ":-(e)");
  }

  @Test
  void aCommaInPlaceOfAFullStopIsPointedAt() {
    Reading reading = Reading.of("a :- b,\nc(X) :- d(X).\n");
    assertThat(reading.errors()).map(error -> error.span().toString()).containsExactly("t.pl:1:7");
    assertThat(reading.clauses()).map(Reading::canonical).containsExactly(":-(c(X),d(X))");
  }

  @Test
  void spansCoverWhatWasWritten() {
    Node.Compound rule =
        (Node.Compound) Reading.of("#!/bin/x\np :- (a ; b), P(X).").clauses().get(0);
    Node.Compound body = (Node.Compound) rule.args().get(1);
    assertThat(body.span().text()).isEqualTo("(a ; b), P(X)");
    assertThat(body.args().get(1)).isInstanceOf(Node.Application.class);
    assertThat(body.args().get(1).span()).hasToString("t.pl:2:15");
  }

  @Test
  void operatorsAndFlagsChangeBetweenClauses() {
    Operators operators = new Operators();
    Parser parser = new Parser(new Source("t", "\"a\". \"a\" ! ."), operators, error -> {});
    assertThat(Reading.canonical(parser.next())).isEqualTo("\"a\"");
    operators.declare(200, Operator.Type.XF, Atom.CUT);
    assertThat(Reading.canonical(parser.doubleQuotes(Quotes.CHARS).next())).isEqualTo("!([a])");
  }

  @Test
  void aProgramTakesItsSymbolsBack() {
    Operators original = new Operators();
    Operators copy = original.copy();
    copy.declare(200, Operator.Type.FY, Operators.ARROW);
    assertThat(copy.isRedeclared(Operators.ARROW)).isTrue();
    assertThat(copy.infix(Operators.ARROW)).isNull();
    assertThat(original.isRedeclared(Operators.ARROW)).isFalse();
    assertThatThrownBy(() -> copy.declare(200, Operator.Type.XFY, Atom.of(",")))
        .hasMessageContaining("permission_error(modify,operator");
  }

  @Test
  void depthAndLengthHaveNoLimit() {
    int n = 1_000_000;
    Operators operators = new Operators();
    for (String text :
        List.of(
            "f(".repeat(n) + "a" + ")".repeat(n),
            "[" + "a,".repeat(n) + "a]",
            "a^".repeat(n) + "a",
            "a-".repeat(n) + "a")) {
      assertThat(TermWriter.writeq(operators).write(Reading.term(text)).equals(text)).isTrue();
    }
  }
}
