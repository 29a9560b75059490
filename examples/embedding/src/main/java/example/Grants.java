package example;

import dev.extenso.api.Answer;
import dev.extenso.api.JavaPredicate;
import dev.extenso.api.Limits;
import dev.extenso.api.Program;
import dev.extenso.api.Query;
import java.time.Duration;
import java.util.List;

/** Asks which memberships would have to be granted for a user to read a document. */
public final class Grants {
  record Membership(String member, String group) {}

  private Grants() {}

  public static void main(String[] arguments) {
    List<Membership> belongs =
        List.of(new Membership("kim", "staff"), new Membership("audit", "finance"));
    List<Membership> mayJoin =
        List.of(
            new Membership("kim", "audit"),
            new Membership("staff", "ops"),
            new Membership("ops", "finance"));

    Program policy =
        Program.builder()
            .resource(Grants.class, "policy.hopl")
            .predicate("belongs", JavaPredicate.rows(2, belongs))
            .predicate("may_join", JavaPredicate.rows(2, mayJoin))
            .limits(Limits.DEFAULT.withTime(Duration.ofSeconds(30)))
            .load();
    Query grants = policy.query("can(Grants, User, Document)").minimal();

    for (Answer answer : grants.bind("User", "kim").bind("Document", "ledger").list()) {
      System.out.println("grant " + answer.get("Grants").asRelation().tuples());
    }
  }
}
