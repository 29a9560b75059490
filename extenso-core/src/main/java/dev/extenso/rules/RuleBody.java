package dev.extenso.rules;

import dev.extenso.core.Variable;
import dev.extenso.machine.Site;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The body of a rule that is being written. */
final class RuleBody {
  final List<Struct> goals = new ArrayList<>();

  /** Holds the choice point that a cut goes back to, or null if that is this rule's own. */
  final @Nullable Slot barrier;

  private final Context context;
  private final Site site;

  /** Where the goals are written, as far as the last whose place is known. */
  private final List<Site> sites = new ArrayList<>();

  /** Hears of the finished rule, and of its terms as they were given. */
  @Nullable BiConsumer<Rule, List<Term>> listener;

  RuleBody(Context context, Site site, @Nullable Slot barrier) {
    this.context = context;
    this.site = site;
    this.barrier = barrier;
  }

  void add(Primitive.Kind kind, Term... args) {
    goals.add(context.primitive(kind).goal(args));
  }

  void add(Struct goal, @Nullable Span written) {
    fillSites();
    goals.add(goal);
    sites.add(site.at(written));
  }

  private void fillSites() {
    while (sites.size() < goals.size()) {
      sites.add(site);
    }
  }

  /** Adds a goal such as minimal/1, with the names and arities of its variables. */
  void select(
      Criterion criterion, boolean anyOrder, Struct goal, Term cost, List<Variable> variables) {
    List<Term> named = new ArrayList<>();
    variables.forEach(variable -> named.add(RelationMark.asData(RelationMark.of(variable))));
    goals.add(
        context
            .procedures
            .library(Functor.of("$select", 5))
            .goal(
                Int.of(criterion.ordinal()),
                anyOrder ? Atom.TRUE : Atom.FALSE,
                goal,
                cost,
                Terms.list(named)));
  }

  Rule rule(List<Term> head) {
    fillSites();
    Rule rule = Rule.of(head, goals, site, sites);
    if (listener != null) {
      List<Term> terms = new ArrayList<>(head);
      terms.addAll(goals);
      listener.accept(rule, terms);
    }
    return rule;
  }
}
