package dev.extenso.cli.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** Uses the playground in Chromium. One browser serves all the tests, and each opens a link. */
@Timeout(120)
class PageTest {
  private static final String LINES = "#editor .cm-line";
  private static final String ANSWERS = ".answer > code";

  private static Browser page;
  private static Playground playground;

  @BeforeAll
  static void start() throws IOException {
    page = new Browser();
    playground = new Playground(0, Sandbox.DEFAULT);
  }

  @AfterAll
  static void stop() {
    if (page != null) {
      page.close();
    }
    if (playground != null) {
      playground.close();
    }
  }

  /** Errors in scripts, breaches of the security policy and failed requests all end up there. */
  @AfterEach
  void theConsoleIsEmpty() {
    assertThat(page.driver.manage().logs().get("browser").getAll()).isEmpty();
  }

  private static String link(Map<String, Object> sheet) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
      out.write(Json.write(sheet));
    }
    return playground.url()
        + "#"
        + Base64.getUrlEncoder().withoutPadding().encodeToString(packed.toByteArray());
  }

  private static void open(String program, String goal, Object... more) throws Exception {
    Map<String, Object> sheet = Client.program(program, more);
    sheet.put("goal", goal);
    page.driver.get(link(sheet));
    Client.await(() -> page.texts("#goal .cm-line").equals(List.of(goal)));
  }

  private static void run(String status) throws InterruptedException {
    page.pressControl(Keys.ENTER);
    page.see("#status", status);
  }

  private static String selection() {
    return (String) page.driver.executeScript("return getSelection().toString()");
  }

  @Test
  void theFirstExampleRunsAndIsExplainedByKeyboardAlone() throws Exception {
    page.driver.get("about:blank");
    page.driver.get(playground.url());
    page.see("#goal", "band(B)");
    page.press(Keys.ENTER);
    page.see("#status", "4 answers");
    // Run, the modes, the views, the first answer.
    page.press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.ARROW_DOWN, Keys.ENTER);
    page.see("#question", "B = {dave, grace, sally | _}");
    page.see(".step", "guitarist(grace)");
    // Close, the root's branch.
    page.press(Keys.TAB, Keys.TAB, Keys.ARROW_LEFT);
    assertThat(page.find("#explanation li li").isDisplayed()).isFalse();
    page.press(Keys.TAB, Keys.ENTER);
    assertThat(selection()).startsWith("band(B) :- singer(S)");
    page.press(Keys.ESCAPE, Keys.ESCAPE);
    assertThat(page.find("#explaining").isDisplayed()).isFalse();
  }

  @Test
  void anExampleShowsAsGraphsTablesOrTextAndBackUndoesIt() throws Exception {
    open("mine.", "mine");
    page.click("#examples-button");
    page.see("#examples", "Charalambidis, Handjopoulos, Rondogiannis and Wadge");
    page.driver.findElement(By.xpath("//button[text()='Routes']")).click();
    page.see("#status", "3 answers in");
    assertThat(page.texts(".answer:first-child .node")).containsExactly("a", "b", "d");
    assertThat(page.texts(".answer:last-child .edge")).hasSize(3);
    page.click("input[value=table]");
    assertThat(page.texts(".answer:first-child td")).containsExactly("a", "b", "b", "d");
    page.click("input[value=text]");
    page.click("input[value=all]");
    page.see(ANSWERS, "Used = {(a, b), (b, d) | _}");
    page.driver.navigate().back();
    page.see(LINES, "mine.");
  }

  @Test
  void answersTogetherMakeAGraphWithCyclesLoopsAndLabels() throws Exception {
    open(
        "e(a, b, 1). e(b, a, 2). e(b, b, 3). e(a, b, 4). e(c, d, 5).",
        "e(X, Y, Z)",
        "view",
        "graph");
    run("5 answers");
    page.see(".graph", "5");
    assertThat(page.texts(".node")).containsExactly("a", "b", "c", "d");
    assertThat(page.texts(".graph .label")).containsExactlyInAnyOrder("1, 4", "2", "3", "5");
  }

  @Test
  void theCheapestAreByTheLastVariable() throws Exception {
    open("", "subrelation(R, {a, b}), R(a), size(R, Cost)");
    page.click("input[value=cheapest]");
    run("2 answers");
    assertThat(page.texts(ANSWERS)).containsExactly("R = {a}, Cost = 1", "R = {a, b}, Cost = 2");
  }

  @Test
  void answersStreamInWithMoreAndStop() throws Exception {
    open("", "between(1, 22, X) ; between(1, inf, _N), _N < 0");
    run("20 answers so far");
    page.click("#more");
    page.see("#status", "Searching after 22 answers");
    page.click("#stop");
    page.see("#status", "Stopped after 22 answers");
    assertThat(playground.inquiries.working()).isZero();
  }

  @Test
  void leavingThePageEndsItsQuery() throws Exception {
    open("", "true ; sleep(1000)");
    run("Searching after 1 answer");
    page.driver.navigate().refresh();
    Client.await(() -> playground.inquiries.working() == 0);
    page.see("#goal", "true ; sleep(1000)");
  }

  @Test
  void noAnswerOffersWhyNotAndDeepProofsUnfold() throws Exception {
    open("n(0).\nn(s(X)) :- n(X).\nodd :- n(a).", "odd");
    run("No answer");
    page.click("#why-not");
    page.see(".failure > .step", "n(a)");
    page.enter("#goal", "n(" + "s(".repeat(20) + "0" + ")".repeat(21));
    assertThat(page.find("#outdated").isDisplayed()).isTrue();
    run("1 answer");
    page.click(".answer");
    page.click(".deeper");
    page.see(".fact > .step", "n(0)");
    assertThat(page.find("#outdated").isDisplayed()).isFalse();
  }

  @Test
  void theEditorHighlightsChecksDescribesAndCompletes() throws Exception {
    open("% 𝄞 Holds twice.\ntwice(R, X) :- R(X), R(X).\n", "twice(R, a)");
    assertThat(page.texts("#editor .head")).containsExactly("twice");
    new Actions(page.driver).moveToElement(page.find("#editor .head")).perform();
    page.see(".signature", "twice :: (A -> o) -> A -> o");
    page.click(LINES + ":last-child");
    page.press("p :- twic");
    page.see(".cm-tooltip-autocomplete", "twice/2");
    page.press(".");
    page.see("#problems", "twic/0");
    assertThat(page.texts("#editor .cm-lintRange")).containsExactly("twic");
    page.enter("#goal", "length(L, 1), nonsense");
    page.see("#goal .cm-lintRange", "nonsense");
    page.press(Keys.HOME, Keys.F1);
    page.see(".signature", "length ::");
  }

  @Test
  void aDroppedFileBecomesFactsHoweverItWasSaved() throws Exception {
    open("", "bus_stops(Name, Zone)");
    String rows = "name;zone\r\nGéant;1\r\n\"a;b\";2\r\n";
    for (var encoding : List.of(UTF_8, UTF_16, ISO_8859_1)) {
      page.drop("Bus stops.csv", (rows + encoding + ";3").getBytes(encoding));
      page.see(LINES, encoding + ";3");
      run("3 answers");
      assertThat(page.texts(ANSWERS))
          .startsWith("Name = 'Géant', Zone = 1", "Name = 'a;b', Zone = 2");
    }
    page.see("#notice", "Windows-1252");
    page.click(".tab");
    page.click(".answer");
    page.click("button.place");
    assertThat(selection()).isEqualTo("Géant;1");
    page.drop("book.xlsx", new byte[] {'P', 'K', 3, 4, 0, 0});
    page.see("#notice", "book.xlsx is not text");
  }

  @Test
  void aLinkCarriesEverythingAndRunsNothing() throws Exception {
    open("p.", "true");
    page.enter("#editor", ":- write(ran).\np(R) :- row(X), R(X). % λ𝄞");
    page.enter("#goal", "p(Set)");
    page.drop("row.csv", "x\n1\n".getBytes(UTF_8));
    page.see(".tab", "row.csv");
    page.click("input[value=minimal]");
    page.click("#share");
    page.see("#notice", "The link");
    String link = page.driver.getCurrentUrl();
    page.driver.get("about:blank");
    page.driver.get(link);
    page.see(LINES, "% λ𝄞");
    assertThat(page.texts("#answers, #status")).containsOnly("");
    run("1 answer");
    assertThat(page.texts(".output, " + ANSWERS)).containsExactly("ran", "Set = {1}");
    page.driver.get(link.substring(0, link.length() - 20));
    page.see("#notice", "The link is damaged");
    page.driver.get(link(Client.program("x".repeat(9 << 20))));
    page.see("#notice", "larger than 8 MB");
  }

  @Test
  void markupStaysText() throws Exception {
    String markup = "<i class=mine>x";
    String atom = "'" + markup + "'";
    Object data =
        List.of(Map.of("name", markup + ".csv", "predicate", "row", "text", "a\n" + markup));
    open(
        "p(R) :- row(X), R(X, X).\nq :- " + atom + ".",
        "p(R), write(" + atom + ")",
        "name",
        markup,
        "data",
        data,
        "view",
        "graph");
    run("1 answer");
    page.click(".answer");
    for (String part :
        List.of(".tab", "#problems", ".output", ".warning", ".node", "#question", ".step")) {
      page.see(part, markup);
    }
    page.click("input[value=table]");
    page.see("td", markup);
    assertThat(page.texts(".mine")).isEmpty();
  }

  @Test
  void theThemeAndTheSizeAreRemembered() throws Exception {
    open("", "fail");
    List<String> before = look();
    page.click("#theme");
    page.click("#larger");
    List<String> after = look();
    assertThat(after).doesNotContainAnyElementsOf(before);
    page.driver.navigate().refresh();
    page.see("#goal", "fail");
    assertThat(look()).isEqualTo(after);
    page.click("#smaller");
  }

  private static List<String> look() {
    return List.of(
        page.find("body").getCssValue("background-color"),
        page.find("body").getCssValue("font-size"));
  }
}
