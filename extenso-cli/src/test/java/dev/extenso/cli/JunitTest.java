package dev.extenso.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

/** The JUnit report, as an XML parser reads it. */
class JunitTest {
  @TempDir Path folder;

  private Document report(String program, int status) throws Exception {
    Files.writeString(folder.resolve("a&b.pl"), program);
    Outcome outcome = Outcome.of(folder, "test", "a&b.pl", "--format", "junit");
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(status);
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(outcome.out())));
  }

  private static Element first(Document document, String tag) {
    return (Element) document.getElementsByTagName(tag).item(0);
  }

  @Test
  void eachOutcomeIsCounted() throws Exception {
    Document report =
        report(
            """
            :- writeln(loading).
            ?- X = 1.
            :- begin_tests(u).
            test(passes) :- true.
            test(wrong, X == 3) :- X = 2.
            test(raises) :- _ is 1 / 0.
            test(waits, blocked(later)) :- true.
            :- end_tests(u).
            :- begin_tests(v).
            test(each, forall(member(X, [1, 2]))) :- X > 0.
            :- end_tests(v).
            """,
            1);
    Element all = report.getDocumentElement();
    assertThat(List.of("tests", "failures", "errors", "skipped").stream().map(all::getAttribute))
        .containsExactly("6", "1", "1", "1");
    assertThat(first(report, "testsuite").getAttribute("tests")).isEqualTo("4");
    assertThat(first(report, "failure").getTextContent()).contains("expected: 3", "got:      2");
    assertThat(((Element) first(report, "failure").getParentNode()).getAttribute("line"))
        .isEqualTo("5");
    assertThat(first(report, "skipped").getAttribute("message")).isEqualTo("blocked: later");
  }

  @Test
  void textStaysText() throws Exception {
    String quoted = "'</a> & \"b\" ]]> \\n\\r\\t é😀 \\x1b\\ \\x0\\ \\xFFFF\\'";
    String shown = "</a> & \"b\" ]]> \n\r\t é😀 \\x1b\\ \\x0\\ \\xffff\\";
    Document report =
        report(
            ":- begin_tests(T).\ntest(T) :- write(T).\ntest(b, blocked(T)) :- true.\n:- end_tests(T).\n"
                .replace("T", quoted),
            0);
    assertThat(first(report, "testsuite").getAttribute("name")).isEqualTo(shown);
    assertThat(first(report, "testcase").getAttribute("name")).isEqualTo(shown);
    assertThat(first(report, "testcase").getAttribute("file")).isEqualTo("a&b.pl");
    assertThat(first(report, "system-out").getTextContent()).isEqualTo(shown);
    assertThat(first(report, "skipped").getAttribute("message")).isEqualTo("blocked: " + shown);
  }
}
