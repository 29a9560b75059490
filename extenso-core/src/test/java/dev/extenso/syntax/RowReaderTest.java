package dev.extenso.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.Struct;
import dev.extenso.text.Source;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RowReaderTest {
  private static final List<String> STARTS =
      List.of("p(", "p(", "p(", "\n p( ", "p (", "pp(", "'p'(", "% c\np(");
  private static final List<String> ARGUMENTS =
      List.of(
          "a",
          "é",
          "'A b'",
          "'\\q'",
          "'[]'",
          "[]",
          "{}",
          "X",
          "_",
          "1",
          "-1",
          "- 1",
          "-1.5e3",
          "0'a",
          "-0x1F",
          "1r3",
          "12345678901234567890123",
          "\"s\"",
          "`c`",
          "-",
          "+",
          ":-",
          ";",
          "!",
          "|",
          ",",
          "mod",
          "dynamic",
          "f(a)",
          "a b",
          "- a",
          "/* c */ a",
          "a /* c */",
          ".",
          "");
  private static final List<String> COMMAS = List.of(",", ", ", " ,\n", "|");
  private static final List<String> ENDS =
      List.of(").\n", ").\n", " ). ", ").", ") .\n", ").q.", ")(a).\n", ") :- q.\n", ",a).\n");

  private static Parser parser(String text, Quotes quotes) {
    return new Parser(new Source("rows", text), new Operators(), error -> {}).doubleQuotes(quotes);
  }

  @Test
  void readsWhatTheParserReadsOrNothing() {
    Random random = new Random(1);
    int taken = 0;
    for (int i = 0; i < 20_000; i++) {
      StringBuilder text = new StringBuilder();
      for (List<String> choices : List.of(STARTS, ARGUMENTS, COMMAS, ARGUMENTS, ENDS)) {
        text.append(choices.get(random.nextInt(choices.size())));
      }
      Quotes quotes = random.nextBoolean() ? Quotes.STRING : Quotes.CODES;
      Parser quick = parser(text.toString(), quotes);
      RowReader rows = quick.rows(Functor.of("p", 2));
      Struct row = rows.next();
      if (row == null) {
        assertThat(quick.offset()).as(text.toString()).isZero();
        continue;
      }
      taken++;
      Parser general = parser(text.toString(), quotes);
      Node clause = general.first(false);
      assertThat(clause).as(text.toString()).isNotNull();
      assertThat(Order.identical(Nodes.toTerm(clause).term(), row)).as(text.toString()).isTrue();
      assertThat(rows.span().text()).isEqualTo(clause.span().text());
      assertThat(quick.offset()).isEqualTo(general.offset());
    }
    assertThat(taken).isGreaterThan(500);
  }

  @Test
  void leavesANameThatNeedsQuotesToTheParser() {
    assertThat(parser("a b(c).\n", Quotes.STRING).rows(Functor.of("a b", 1)).next()).isNull();
  }
}
