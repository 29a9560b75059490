package dev.extenso.bench;

import dev.extenso.api.JavaPredicate;
import dev.extenso.api.LiveFacts;
import dev.extenso.api.LiveTable;
import dev.extenso.api.Program;
import dev.extenso.api.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Times a permission check over a million rows, while a thread makes 1,000 changes a second. */
public final class LiveMain {
  private static final int USERS = 300_000;
  private static final int GROUPS = 20_000;
  private static final int DOCUMENTS = 40_000;
  private static final int CHECKS = 200_000;
  private static final int CHANGES_A_SECOND = 1000;

  private static final String PLAIN =
      "can(U, D) :- belongs(U, G), ( H = G ; tc(part_of, G, H) ), reads(H, D).";
  private static final String TABLED =
      """
      :- table within/2.
      within(G, G).
      within(G, H) :- within(G, K), part_of(K, H).
      can(U, D) :- belongs(U, G), within(G, H), reads(H, D).
      """;

  private final Random random = new Random(1);
  private final Map<String, List<List<String>>> rows = new HashMap<>();
  private final Map<String, LiveTable> tables = new HashMap<>();
  private final LiveFacts facts = new LiveFacts();

  /** The table that the writer changes, once in so many changes, beside the memberships. */
  private volatile int groupChangeEvery = Integer.MAX_VALUE;

  private volatile long changes;

  private LiveMain() {
    for (int user = 0; user < 3 * USERS; user++) {
      row("belongs", "u" + user / 3, "g" + random.nextInt(GROUPS));
    }
    // Groups nest about seven deep.
    for (int group = 1; group < GROUPS; group++) {
      row("part_of", "g" + group, "g" + (group - 1) / 4);
    }
    for (int document = 0; document < 2 * DOCUMENTS; document++) {
      row("reads", "g" + random.nextInt(1 << (2 + random.nextInt(13))), "d" + document / 2);
    }
    rows.forEach((name, all) -> tables.put(name, facts.table(2)));
    facts.update(batch -> rows.forEach((name, all) -> batch.addAll(table(name), all)));
  }

  private void row(String table, String first, String second) {
    rows.computeIfAbsent(table, name -> new ArrayList<>()).add(List.of(first, second));
  }

  private LiveTable table(String name) {
    return Objects.requireNonNull(tables.get(name));
  }

  public static void main(String[] arguments) {
    new LiveMain().run();
  }

  private void run() {
    Program.Builder fixed = Program.builder().text("rules", PLAIN);
    rows.forEach((name, all) -> fixed.predicate(name, JavaPredicate.rows(2, all)));
    Program unchanging = fixed.load();
    rows.clear();
    Thread writer = new Thread(this::write);
    writer.setDaemon(true);
    writer.start();
    System.out.println(
        "| Rows | Rules | Changes a second | Allowed | Median, µs | 99th percentile, µs |");
    System.out.println("| --- | --- | --- | --- | --- | --- |");
    measure("Fixed", "`tc`", unchanging);
    measure("Live", "`tc`", live(PLAIN));
    measure("Live", "A kept table", live(TABLED));
    groupChangeEvery = 10;
    measure("Live", "The same, a tenth of the changes to groups", live(TABLED));
  }

  private Program live(String rules) {
    Program.Builder builder = Program.builder().text("rules", rules).keepTables(1_000_000);
    tables.forEach((name, table) -> builder.predicate(name, table.predicate()));
    return builder.load();
  }

  /** Adds a row and takes it out again a second later. */
  private void write() {
    long start = System.nanoTime();
    for (long made = 0; ; made++) {
      boolean adds = made / CHANGES_A_SECOND % 2 == 0;
      Random choice =
          new Random(made / (2 * CHANGES_A_SECOND) * CHANGES_A_SECOND + made % CHANGES_A_SECOND);
      boolean groups = made % groupChangeEvery == 1;
      LiveTable table = table(groups ? "part_of" : "belongs");
      String member =
          groups ? "g" + (GROUPS / 2 + choice.nextInt(GROUPS / 2)) : "u" + choice.nextInt(USERS);
      String group = "g" + choice.nextInt(GROUPS / 2);
      if (adds) {
        table.add(member, group);
      } else {
        table.remove(member, group);
      }
      changes = made;
      LockSupport.parkNanos(
          start + TimeUnit.SECONDS.toNanos(made) / CHANGES_A_SECOND - System.nanoTime());
    }
  }

  /** The first half of the checks warms up. Each time includes binding the two names. */
  private void measure(String kind, String rules, Program program) {
    Query can = program.query("can(U, D)");
    long[] times = new long[CHECKS];
    long allowed = 0;
    long start = System.nanoTime();
    long changesBefore = changes;
    for (int i = -CHECKS; i < CHECKS; i++) {
      String user = "u" + random.nextInt(USERS);
      String document = "d" + random.nextInt(DOCUMENTS);
      long began = System.nanoTime();
      boolean holds = can.bind("U", user).bind("D", document).holds();
      times[Math.max(i, 0)] = System.nanoTime() - began;
      allowed += holds && i >= 0 ? 1 : 0;
    }
    double rate = (changes - changesBefore) * 1e9 / (System.nanoTime() - start);
    Arrays.sort(times);
    System.out.printf(
        "| %s | %s | %s | %d%% | %.1f | %.1f |%n",
        kind,
        rules,
        kind.equals("Fixed") ? "-" : Math.round(rate),
        100 * allowed / CHECKS,
        times[CHECKS / 2] / 1e3,
        times[CHECKS / 100 * 99] / 1e3);
  }
}
