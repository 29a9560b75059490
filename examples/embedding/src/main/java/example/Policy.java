package example;

import dev.extenso.api.Answer;
import dev.extenso.api.Answers;
import dev.extenso.api.Limits;
import dev.extenso.api.LiveFacts;
import dev.extenso.api.LiveTable;
import dev.extenso.api.Program;
import dev.extenso.api.Query;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Who may read what. Any number of threads may ask and change it at once. */
final class Policy {
  /** For each request. Eight at once then keep at most 128 MB. */
  private static final Limits LIMITS =
      Limits.DEFAULT.withTime(Duration.ofSeconds(2)).withMemory(16 << 20);

  private static final int MOST_ANSWERS = 100;

  private final LiveFacts facts = new LiveFacts();
  private final Map<String, LiveTable> tables =
      Map.of(
          "belongs", facts.table(2),
          "part_of", facts.table(2),
          "may_join", facts.table(2),
          "reads", facts.table(2));
  private final Program program;
  private final Query can;
  private final Query grants;

  Policy() {
    Program.Builder builder = Program.builder().resource(Policy.class, "policy.hopl");
    tables.forEach((name, table) -> builder.predicate(name, table.predicate()));
    program = builder.keepTables(100_000).load();
    can = program.query("can(User, Document)").limits(LIMITS);
    grants = program.query("could(Grants, User, Document)").minimal().limits(LIMITS);
  }

  boolean can(String user, String document) {
    return can.bind("User", user).bind("Document", document).holds();
  }

  /** The smallest sets of memberships that would let a user read a document. */
  List<String> grants(String user, String document) {
    return lines(grants.bind("User", user).bind("Document", document));
  }

  /** Answers any goal. It runs in the sandbox, and its changes end with it. */
  List<String> ask(String goal) {
    return lines(program.query(goal).limits(LIMITS));
  }

  private static List<String> lines(Query query) {
    List<String> lines = new ArrayList<>();
    try (Answers answers = query.answers()) {
      for (Answer answer : answers) {
        lines.add(answer.toString());
        if (lines.size() == MOST_ANSWERS) {
          break;
        }
      }
    }
    return lines;
  }

  /** Applies lines such as {@code + belongs kim staff}, all of them or none. */
  void change(List<String> lines) {
    facts.update(
        batch -> {
          for (String line : lines) {
            String[] words = line.strip().split("\\s+");
            LiveTable table = words.length == 4 ? tables.get(words[1]) : null;
            if (table != null && words[0].equals("+")) {
              batch.add(table, words[2], words[3]);
            } else if (table != null && words[0].equals("-")) {
              batch.remove(table, words[2], words[3]);
            } else {
              throw new IllegalArgumentException("expected + or -, a table and two names: " + line);
            }
          }
        });
  }
}
