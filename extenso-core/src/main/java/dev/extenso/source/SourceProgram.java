package dev.extenso.source;

import dev.extenso.analysis.CallGraph;
import dev.extenso.core.Clause;
import dev.extenso.core.Definition;
import dev.extenso.core.Expr;
import dev.extenso.core.GoalClause;
import dev.extenso.core.Modules;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Lookup;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Numbering;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Solver;
import dev.extenso.optimize.Deciding;
import dev.extenso.rules.AsWritten;
import dev.extenso.rules.Context;
import dev.extenso.rules.Origin;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.store.ClauseTable;
import dev.extenso.store.Database;
import dev.extenso.term.Atom;
import dev.extenso.term.Census;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.text.Source;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The clauses of a session's procedures as they are written, lowered when they are first wanted.
 */
public final class SourceProgram implements Census.Shared {
  private static final Functor QUERY = Functor.of("$query", 0);
  private static final Span NOWHERE = new Span(new Source("", ""), 0, 0);

  final AsWritten written;
  private final Context context;
  private final SessionState session;
  private final Map<Procedure, ClauseTable> tables = new HashMap<>();
  private final IdentityHashMap<Database.Body, SourceRule> asserted = new IdentityHashMap<>();

  public SourceProgram(Context context, SessionState session) {
    this.context = context;
    this.session = session;
    this.written = new AsWritten(context);
  }

  /** A query as a procedure of some of its variables. */
  public Procedure query(GoalClause query, List<Variable> visible) {
    List<Expr> head = new ArrayList<>();
    for (Variable variable : visible) {
      head.add(
          variable.type().isPredicate()
              ? new Expr.Reference(variable)
              : new Expr.Individual(new Slot(variable.index())));
    }
    return part(new Clause(head, query.variables(), query.goal(), Atom.TRUE, query.span()));
  }

  private Procedure part(Clause clause) {
    Rule rule = written.lower(QUERY, false, clause);
    return new RuleProcedure(
        context, Origin.query().part(clause.head().size()), List.of(rule), false);
  }

  /** The procedure whose clauses a call of this one tries, or null if it is only facts or Java. */
  public @Nullable Procedure withClauses(Procedure procedure) {
    if (isGrouping(procedure)) {
      return null;
    } else if (procedure instanceof RuleProcedure rules) {
      Definition definition = rules.origin.definition();
      return definition == null
          ? isPart(procedure) ? procedure : null
          : definition.facts().isEmpty() ? procedure : null;
    }
    Database.Entry entry = procedure.isDynamic() ? Database.of(session).find(procedure.name) : null;
    Procedure loaded =
        entry == null || entry.source() == null
            ? null
            : session.procedures.loaded(procedure.name, session);
    return loaded != null
        ? withClauses(loaded)
        : entry != null && entry.hasRules() ? procedure : null;
  }

  /**
   * Whether it is what bagof/3 and its kin become: {@code '$bagof'(Template, Hidden, Goal, List)}.
   */
  public static boolean isGrouping(Procedure procedure) {
    return procedure.inLibrary()
        && procedure.name.name.name.startsWith("$")
        && procedure.parameters().equals(List.of(Type.I, Type.I, Type.O, Type.I));
  }

  /** Whether it is a branch or a lambda, whose goals count as those of the clause that calls it. */
  public boolean isPart(Procedure procedure) {
    return procedure instanceof RuleProcedure rules
        && rules.origin.isPart()
        && !isListed(procedure);
  }

  /** Whether it is a relation that is written out in braces. */
  public boolean isListed(Procedure procedure) {
    return written.isListed(procedure);
  }

  /** The heads of a procedure {@link #withClauses}. */
  ClauseTable table(Procedure procedure) {
    if (!(procedure instanceof RuleProcedure rules)) {
      return Objects.requireNonNull(Database.of(session).find(procedure.name)).table();
    }
    ClauseTable table = tables.get(procedure);
    if (table == null) {
      Definition definition = rules.origin.definition();
      List<Rule> lowered = new ArrayList<>(definition == null ? rules.rules() : List.of());
      for (Clause clause : definition == null ? List.<Clause>of() : definition.clauses()) {
        lowered.add(written.lower(rules.name, rules.inLibrary(), clause));
      }
      table = new ClauseTable(lowered.size());
      for (Rule rule : lowered) {
        table.add(rule.head(), source(rules, rule), false);
      }
      tables.put(procedure, table);
    }
    return table;
  }

  private SourceRule source(RuleProcedure owner, Rule rule) {
    Rule decided = owner.inLibrary() ? rule : Deciding.rule(owner, rule);
    Procedure witness = null;
    if (decided != rule) {
      List<Term> slots = new ArrayList<>();
      for (int i = 0; i < rule.slots(); i++) {
        slots.add(Slot.of(i));
      }
      witness = session.procedures.part(slots, rule.body());
    }
    // A body with side effects cannot run twice, so its relations are solved for on the way.
    return witness != null && CallGraph.cause(witness, session).effect() == Effect.SIDE_EFFECT
        ? new SourceRule(decided, List.of(), owner.origin.isPart(), null, null)
        : new SourceRule(rule, written.names(rule), owner.origin.isPart(), null, witness);
  }

  /** One clause of a procedure's {@link #table}. */
  SourceRule clause(Procedure procedure, ClauseTable table, int clause) {
    if (table.body(clause) instanceof SourceRule known) {
      return known;
    }
    return asserted.computeIfAbsent(
        Database.body(table, clause),
        body -> {
          Term head = table.head(clause);
          List<Term> args = head instanceof Struct struct ? List.of(struct.args()) : List.of();
          Rule rule = written.lower(procedure.name, false, clause(args, body.scoped()));
          Term whole = body.goal() == Atom.TRUE ? head : Struct.of(Functor.NECK, head, body.goal());
          return new SourceRule(rule, List.of(), false, whole, null);
        });
  }

  private static Clause clause(List<Term> head, Term body) {
    return new Clause(
        head.stream().<Expr>map(Expr.Individual::new).toList(),
        List.of(),
        formula(body),
        body,
        NOWHERE);
  }

  /** A body that is a term, with its control constructs made plain. */
  private static Expr formula(Term term) {
    Term goal = term.deref();
    if (goal == Atom.CUT || goal == Atom.TRUE) {
      return goal == Atom.CUT ? new Expr.Cut(NOWHERE) : Expr.TRUE;
    } else if (!Solver.isControl(goal)) {
      return new Expr.Named(goal, Type.O, NOWHERE);
    }
    Struct pair = (Struct) goal;
    if (pair.is(Functor.COMMA)) {
      List<Term> goals = new ArrayList<>();
      goals.add(Terms.chain(pair, Functor.COMMA, goals));
      return new Expr.And(goals.stream().map(SourceProgram::formula).toList(), Type.O);
    } else if (isConditional(pair)) {
      return conditional(pair, Expr.FALSE);
    }
    return pair.arg(0).deref() instanceof Struct left && isConditional(left)
        ? conditional(left, formula(pair.arg(1)))
        : new Expr.Or(List.of(formula(pair.arg(0)), formula(pair.arg(1))), Type.O);
  }

  private static boolean isConditional(Struct term) {
    return term.is(Functor.ARROW) || term.is(Functor.SOFT_ARROW);
  }

  private static Expr conditional(Struct arrow, Expr otherwise) {
    return new Expr.Conditional(
        formula(arrow.arg(0)),
        formula(arrow.arg(1)),
        otherwise,
        arrow.is(Functor.SOFT_ARROW),
        NOWHERE);
  }

  /** A goal that is a predicate value or a term, as a call. */
  public Struct asCall(Term goal) {
    return resolve(context.primitive(Primitive.Kind.NAMED).goal(goal));
  }

  /** The call that a goal comes to, once its predicate has been applied or its name looked up. */
  Struct resolve(Struct call) {
    Struct goal = Primitive.resolved(call);
    if (!(Closure.of(goal) instanceof Primitive primitive && primitive.applies())) {
      return goal;
    }
    Atom module = Lookup.module(goal.arg(0), Modules.USER);
    Term named = Lookup.plain(goal.arg(0));
    List<Term> args =
        new ArrayList<>(named instanceof Struct struct ? List.of(struct.args()) : List.of());
    args.addAll(List.of(goal.args()).subList(1, goal.arity()));
    Atom name =
        named instanceof Struct struct ? struct.name() : named instanceof Atom atom ? atom : null;
    if (Solver.isControl(named) && goal.arity() == 1) {
      Numbering numbering = new Numbering();
      Term body = Terms.map(Lookup.within(module, Solver.body(named)), numbering);
      List<Term> slots = new ArrayList<>();
      numbering.leaves().forEach(leaf -> slots.add(Slot.of(slots.size())));
      return part(clause(slots, body)).goal(numbering.leaves().toArray(MetaCall.NONE));
    } else if (name == null
        || Closure.is(named)
        || !MetaCall.isName(
            name.functor(args.size() - goal.arity() + 1), name.functor(args.size()))) {
      return goal;
    }
    Term[] given = args.toArray(MetaCall.NONE);
    return resolve(session.lookup.procedure(module, name.functor(given.length), given).goal(given));
  }

  /** A call inside {@code complete/1}. */
  public Struct completely(Struct goal) {
    return session.procedures.library(Functor.of("complete", 1)).goal(goal);
  }

  /** A goal under {@code \+}. */
  public Struct negation(Term goal) {
    return session.procedures.library(Functor.of("\\+", 1)).goal(goal);
  }

  /** A predicate whose rules people do not see. */
  public Procedure unseen(int arity, List<Rule> rules) {
    Functor name = Functor.of("relation", arity);
    return new RuleProcedure(
        context, new Origin(name, name, null, null, false, true, false, null), rules, false);
  }

  /** The goal that applies a predicate value. */
  public Struct applied(Term predicate, List<Term> args) {
    return Closure.extend(context.primitive(Primitive.Kind.APPLY).goal(predicate), args);
  }
}
