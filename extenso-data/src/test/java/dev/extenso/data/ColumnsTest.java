package dev.extenso.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.api.Value;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

class ColumnsTest {
  private static Loaded read(String columns, String text) {
    return Loaded.of(DataFiles.create().text("p", "t", text).columns("p", columns));
  }

  private static Loaded both(String first, String second) {
    return Loaded.of(DataFiles.create().text("p", "a", first).text("p", "b", second));
  }

  private static List<String> warnings(String first, String second) {
    return DataFiles.create().text("p", "a", first).text("q", "b", second).read().warnings();
  }

  @Test
  void amountsComeBackAsEachLocaleWritesThem() {
    Random random = new Random(5);
    for (String tag : List.of("en-US", "de-DE", "fr-FR", "de-CH", "sv-SE")) {
      DecimalFormat format =
          new DecimalFormat(
              "#,##0.00", DecimalFormatSymbols.getInstance(Locale.forLanguageTag(tag)));
      StringBuilder text = new StringBuilder("x\ty\n");
      StringJoiner rows = new StringJoiner("\n");
      for (int i = 0; i < 200; i++) {
        double amount = (random.nextInt() >> random.nextInt(28)) / 100.0;
        text.append("a\t").append(format.format(amount)).append('\n');
        rows.add(Value.of(amount).toString());
      }
      assertThat(read("y:number", text.toString()))
          .as(tag)
          .isEqualTo(new Loaded(rows.toString(), "", false));
    }
  }

  @Test
  void numbers() {
    assertThat(read("x:number", "x,y\n\"1,250\",a\n007,b\n($5),c\n\"12,34,567\",d\n+1e3,e\n"))
        .isEqualTo(new Loaded("1250\n7\n-5\n1234567\n1000.0", "", false));
    assertThat(read("x:number", "x;y\n1.250;2,5\n")).isEqualTo(new Loaded("1250", "", false));
    assertThat(read("x:number", "x;y\n1.250;2.5\n")).isEqualTo(new Loaded("1.25", "", false));
    assertThat(read("x:number", "x,y\n1.250,\"1.234,5\"\n").rows()).isEqualTo("1250");
    assertThat(read("x", "x,y\n1.250,\"1.234,5\"\n").messages()).contains("thousands separator");
    assertThat(read("x:number", "x;y\n1.250;2\n").messages()).contains("is read as 1250");
    for (String cells : List.of("1,5;a\n1.5", "$1;a\n€1", "12,34,5", "5%", "NA", "1e999", "(5")) {
      assertThat(read("x:number", "x;y\n" + cells + ";b\n").rejected()).as(cells).isTrue();
    }
  }

  @Test
  void datesComeBackInEachFormat() {
    for (String pattern :
        List.of(
            "d/M/uuuu",
            "MM/dd/uuuu",
            "dd.MM.uuuu",
            "uuuu/M/d",
            "uuuuMMdd",
            "d MMM uuuu",
            "MMMM d, uuuu",
            "dd-MMM-uuuu",
            "uuuu-MM-dd 00:00")) {
      StringBuilder text = new StringBuilder("x;y\n");
      StringJoiner rows = new StringJoiner("\n");
      for (LocalDate day = LocalDate.of(2024, 1, 2); day.getYear() < 2025; day = day.plusDays(1)) {
        text.append(DateTimeFormatter.ofPattern(pattern, Locale.US).format(day)).append(";a\n");
        rows.add("'" + day + "'");
      }
      assertThat(read("x:date", text.toString()))
          .as(pattern)
          .isEqualTo(new Loaded(rows.toString(), "", false));
    }
  }

  @Test
  void doubtfulDatesAreAskedAbout() {
    assertThat(read("x:date", "x\n1/2/2026\n").messages()).contains("error", "p=x:dmy");
    assertThat(read("x:dmy", "x\n1/2/2026\n").rows()).isEqualTo("'2026-02-01'");
    assertThat(read("x:mdy", "x\n1/2/2026\n").rows()).isEqualTo("'2026-01-02'");
    for (String cells : List.of("13/1/2026\n1/13/2026", "31/1/26", "2026-02-30", "45000")) {
      assertThat(read("x:date", "x\n" + cells).rejected()).as(cells).isTrue();
    }
    assertThat(Loaded.of("Start date\n46053\n").messages()).contains("count of days");
    assertThat(Loaded.of("x\n31/1/2026\n").messages()).contains("p=x:date");
  }

  @Test
  void choosingColumns() {
    assertThat(read("first_name,\"a,b\",3:text", "\"a,b\",First\u00A0Name,2024\n1,x,2\n").rows())
        .isEqualTo("x, 1, '2'");
    assertThat(read("x", "x,x\n1,2\n").messages()).contains("more than one column");
    assertThat(read("v:text,late", "{\"v\": 1.10}\n{\"late\": 1, \"v\": null}\n"))
        .isEqualTo(new Loaded("'1.10', null\nnull, 1", "", false));
  }

  @Test
  void textInJsonThatIsMeantAsSomethingElse() {
    assertThat(Loaded.of("{\"n\": \"12\"}").messages()).contains("p=n:number");
    assertThat(Loaded.of("{\"n\": \"12\"}\n{\"n\": \"007\"}").messages()).isEmpty();
    assertThat(Loaded.of("{\"n\": \"31.1.2026\"}").messages()).contains("p=n:date");
    assertThat(Loaded.of("{\"n\": \"a \"}").messages()).contains("spaces around");
  }

  @Test
  void filesOfOnePredicate() {
    assertThat(both("a,b\nx,y\n", "{\"B\": \"v\", \"a\": \"u\"}"))
        .isEqualTo(new Loaded("x, y\nu, v", "", false));
    Loaded renamed = both("a,b\nx,y\n", "b,c\nv,u\n");
    assertThat(renamed.rows()).isEqualTo("x, y\nu, v");
    assertThat(renamed.messages()).contains("column \"c\" is taken for column \"a\"");
    assertThat(both("a,b\nx,y\n", "a\nz\n").messages()).contains("p/1 and p/2", "--columns");
    assertThat(both("a\n007\n", "a\n12\n").messages()).contains("same argument", "p=a:text");
  }

  @Test
  void codesAreComparedBeyondTheFirstRows() {
    StringBuilder many = new StringBuilder("id\n");
    for (int i = 100; i < 5000; i++) {
      many.append(i).append('\n');
    }
    assertThat(warnings("code\n007\n4999\n", many.toString()))
        .singleElement()
        .asString()
        .contains("4999", "q=id:text");
    assertThat(warnings(many + "007\n", "code\n4999\n")).hasSize(1);
    assertThat(warnings("code\n007\n5000\n", many.toString())).isEmpty();
    assertThat(warnings("zip\n02134\n", "zip\n2134\n")).hasSize(1);
    assertThat(warnings("zip\n02134\n", "height\n2134\n")).isEmpty();
  }

  @Test
  void rowsBelowTheHeaderThatAreNotData() {
    Loaded units = Loaded.of("part,weight\n,kg\nbolt,2\n");
    assertThat(units.rows()).isEqualTo("bolt, 2");
    assertThat(units.messages()).contains(":2:1: note: skipped this row of units");
    assertThat(Loaded.of("part,weight\nTeil,Gewicht\nbolt,2\n").messages())
        .contains("second header");
    assertThat(Loaded.of("part,price,n\n,$,-\nbolt,2,3\n").rows()).isEqualTo("bolt, 2, 3");
    assertThat(read("b,a", "Group,\na,b\nx,2\n").rows()).isEqualTo("2, x");
    assertThat(Loaded.of("# Export,\n# Source,\na,b\nx,2\n").rows()).isEqualTo("x, 2");
    assertThat(Loaded.of("part,weight\n,NA\nbolt,2\n").rows()).hasLineCount(2);
    assertThat(read("b", "a,b\nx,y\na,b\n").messages()).contains("repeats the header");
    assertThat(Loaded.of("city\nNew\u00A0York\n").messages()).contains("U+00A0");
  }
}
