package dev.extenso.explain;

import dev.extenso.analysis.CallGraph;
import dev.extenso.answer.ReportedAnswer;
import dev.extenso.core.Definition;
import dev.extenso.core.Expr;
import dev.extenso.core.GoalClause;
import dev.extenso.core.Variable;
import dev.extenso.engine.Engine;
import dev.extenso.engine.Plan;
import dev.extenso.engine.Solution;
import dev.extenso.engine.Solutions;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Effect;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Numbering;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Stored;
import dev.extenso.rules.Criterion;
import dev.extenso.rules.Lowering;
import dev.extenso.rules.Request;
import dev.extenso.source.Phrasing;
import dev.extenso.source.SourceProgram;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.PrologError;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The questions about one query: why an answer holds, and why there is none. */
public final class Investigation {
  /** A search for a proof may take so many times the query's steps, and so many more. */
  private static final long PATIENCE = 30;

  private static final long LEAST_STEPS = 5_000_000;

  /**
   * A query, and the run that is asked about.
   *
   * @param sessions gives the state in which it started, anew each time and cut off from the world
   * @param steps how many it had made
   */
  public record Question(
      Engine engine,
      Supplier<SessionState> sessions,
      GoalClause goal,
      Map<String, Term> parameters,
      @Nullable Request request,
      Predicate<Atom> mentions,
      long steps,
      ClausePlaces.Rows rows) {}

  /**
   * The steps of the query's goals, and what needs each tuple of the relations that it solved for.
   */
  public record Findings(List<ProofStep> steps, List<ProofStep> tuples) {}

  private final Question question;
  private final LimitGuard limits;
  private final int depth;

  /** Whether the latest attempt left a goal without its proof. */
  private boolean incomplete;

  private final List<Variable> visible = new ArrayList<>();

  public Investigation(Question question, LimitGuard limits, int depth) {
    this.question = question;
    this.limits = limits;
    this.depth = depth;
    for (Variable variable : question.goal().variables()) {
      if (question.parameters().containsKey(variable.name()) || !variable.name().startsWith("_")) {
        visible.add(variable);
      }
    }
  }

  private long allowance() {
    return LEAST_STEPS + PATIENCE * question.steps();
  }

  private Explainer start() {
    SessionState session = question.sessions().get();
    SourceProgram program = question.engine().source(session);
    Machine m = question.engine().machine(session, limits, question.mentions());
    Phrasing phrasing = new Phrasing(program, session.operators());
    question
        .parameters()
        .forEach(
            (name, value) -> {
              if (Closure.is(value)) {
                phrasing.name(Closure.of(value), name);
              }
            });
    Explainer explainer = new Explainer(new Oracle(m, program, allowance()), phrasing, depth);
    limits.memory.hold(explainer);
    return explainer;
  }

  /**
   * The query with its parameters, and with slots from {@code first} on for its other variables.
   */
  private Struct query(Explainer explainer, int first) {
    Term[] args = new Term[visible.size()];
    for (int i = 0; i < args.length; i++) {
      args[i] = question.parameters().getOrDefault(visible.get(i).name(), new Slot(first + i));
    }
    return explainer.oracle.program.query(question.goal(), visible).goal(args);
  }

  public Findings why(ReportedAnswer answer) {
    Findings direct = attempt(answer, false);
    Findings replayed = direct == null || incomplete ? attempt(answer, true) : null;
    if (replayed == null && direct == null) {
      ProofStep step = new ProofStep(ProofStep.Kind.GOAL, question.goal().span().text());
      step.note = "its proof could not be found again: it rests on input or chance, or is too long";
      return new Findings(List.of(step), List.of());
    }
    return replayed != null ? replayed : Objects.requireNonNull(direct);
  }

  private @Nullable Findings attempt(ReportedAnswer answer, boolean replays) {
    Solution solution = answer.solution();
    Explainer explainer = start();
    Oracle oracle = explainer.oracle;
    SolvedRelations relations = new SolvedRelations(explainer);
    Struct open = query(explainer, solution.slots());
    Term[] asked = open.args().clone();
    Term[] answered = open.args().clone();
    List<Variable> reported =
        visible.stream()
            .filter(variable -> !question.parameters().containsKey(variable.name()))
            .toList();
    List<Term> values = relations.terms(answer, reported);
    for (int i = 0; i < values.size(); i++) {
      int at = visible.indexOf(reported.get(i));
      answered[at] = values.get(i);
      asked[at] = reported.get(i).type().isPredicate() ? values.get(i) : asked[at];
    }
    Struct instance = Struct.of(open.functor, answered);
    explainer.undefined = solution.undefined();
    explainer.acted = CallGraph.effect(open, oracle.m.session).compareTo(Effect.ORDERED) > 0;
    boolean constrained = !solution.constraints().isEmpty() && explainer.solved.isEmpty();
    if (!replays
        && (constrained || CallGraph.effect(open, oracle.m.session) == Effect.SIDE_EFFECT)) {
      return null;
    }
    explainer.acted &= replays;
    Stored wanted = reading(instance, constrained ? solution.constraints() : List.of());
    ProofSearch.Proved proved =
        replays
            ? ProofSearch.replay(
                oracle,
                Struct.of(open.functor, asked),
                value ->
                    wanted.equals(
                        reading(
                            value.term(), constrained ? Solution.constraints(value) : List.of())),
                solution.undefined())
            : ProofSearch.prove(oracle, instance, Set.of(), solution.undefined());
    if (proved == null) {
      return null;
    }
    ProofStep whole = new ProofStep(ProofStep.Kind.GOAL, "the query");
    explainer.addChildren(
        whole, explainer.open(whole, Closure.of(open), new Explainer.Part(proved.proof)), depth);
    explainer.finish();
    incomplete = explainer.incomplete;
    List<ProofStep> tuples = explainer.acted ? List.of() : relations.needs(instance);
    explainer.places.fill(oracle.m.session, question.rows());
    return new Findings(whole.steps, tuples);
  }

  /** What tells answers apart: their values, and the set of their constraints. */
  private static Stored reading(Term instance, List<Term> constraints) {
    Numbering numbering = new Numbering();
    List<Term> parts = new ArrayList<>(List.of(Terms.map(instance, numbering)));
    constraints.forEach(constraint -> parts.add(Terms.map(constraint, numbering)));
    parts.subList(1, parts.size()).sort(Order::compare);
    return Stored.of(Terms.list(parts));
  }

  /** For a query that has no answer. */
  public Findings whyNot() {
    Explainer explainer = start();
    SessionState session = explainer.oracle.m.session;
    Struct goal = query(explainer, 0);
    ProofStep whole = new ProofStep(ProofStep.Kind.FAILURE, question.goal().span().text());
    explainer.acted = CallGraph.effect(goal, session) == Effect.SIDE_EFFECT;
    if (solves(session.procedures.definitions()) && !explainer.acted) {
      whole = conflict(explainer);
    } else {
      explainer
          .failures()
          .explain(whole, new Explainer.Part(goal), Math.max(depth, depth + 1), !explainer.acted);
      explainer.finish();
    }
    explainer.places.fill(session, question.rows());
    boolean plain =
        whole.kind == ProofStep.Kind.FAILURE && whole.note.isEmpty() && !whole.steps.isEmpty();
    for (ProofStep step : plain ? whole.steps : List.<ProofStep>of()) {
      step.goal = step.kind == ProofStep.Kind.ATTEMPT ? whole.goal : step.goal;
    }
    return new Findings(plain ? whole.steps : List.of(whole), List.of());
  }

  private boolean solves(Map<Functor, Definition> program) {
    for (Variable variable : question.goal().variables()) {
      if (variable.type().isPredicate() && !question.parameters().containsKey(variable.name())) {
        return true;
      }
    }
    return ConflictSearch.conjuncts(question.goal().goal()).stream()
        .map(goal -> ConflictSearch.solver(goal, program))
        .anyMatch(
            called ->
                called != null
                    && called.clauses().stream().anyMatch(ConflictSearch::declaresRelation));
  }

  private ProofStep conflict(Explainer explainer) {
    SessionState session = explainer.oracle.m.session;
    ProofStep conflict = new ProofStep(ProofStep.Kind.CONFLICT, question.goal().span().text());
    conflict.note = "these cannot all hold, and none of them can be left out";
    for (ConflictSearch.Item item :
        new ConflictSearch(
                session.procedures.definitions(),
                question.goal(),
                (program, goal) -> solve(program, goal, conflict))
            .run()) {
      ProofStep step;
      if (item.clause != null) {
        Expr goal = ConflictSearch.conjuncts(item.clause.body()).get(item.index);
        step =
            new ProofStep(
                ProofStep.Kind.GOAL, explainer.phrasing.text(goal, item.clause.variables()));
        step.place =
            ProofStep.place(Objects.requireNonNullElse(Lowering.written(goal), item.clause.span()));
      } else {
        Definition owner = Objects.requireNonNull(item.owner);
        Term fact = owner.facts().get(item.index);
        step = explainer.step(ProofStep.Kind.FACT, new Explainer.Part(fact));
        explainer.places.ask(session.procedures.own(owner.name()), fact, step);
      }
      conflict.steps.add(step);
    }
    return conflict;
  }

  private ConflictSearch.Verdict solve(
      List<Definition> program, GoalClause goal, ProofStep conflict) {
    Engine engine = question.engine().redefined(program);
    Request request = question.request();
    Request any =
        request == null
            ? null
            : new Request(
                request.criterion().needsBound() ? Criterion.CLOSED : Criterion.MINIMAL,
                null,
                true);
    Plan plan =
        engine.plan(
            goal, question.parameters().keySet(), Plan.Strategy.AUTO, any, question.mentions());
    try (Solutions solutions =
        plan.solve(engine.adopt(question.sessions().get()), limits, question.parameters())) {
      if (solutions.next(allowance()) != null) {
        return ConflictSearch.Verdict.SOLVED;
      } else if (solutions.isExhausted()) {
        return ConflictSearch.Verdict.UNSOLVABLE;
      }
      conflict.note =
          "these cannot all hold; it took too long to tell whether some can be left out";
      return ConflictSearch.Verdict.UNKNOWN;
    } catch (PrologError meaningless) {
      return ConflictSearch.Verdict.UNKNOWN;
    }
  }
}
