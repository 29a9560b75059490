package dev.extenso.builtins.control;

import dev.extenso.builtins.support.Args;
import dev.extenso.constraint.Attribute;
import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Literals;
import dev.extenso.constraint.Snapshot;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Collecting;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.rescue.AnswerScope;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collecting answers and copying terms, with their constraints. */
public final class AllSolutions {
  private AllSolutions() {}

  @Builtin(
      name = "findall",
      type = "i -> o -> i -> o",
      effect = Effect.ORDERED,
      doc = "The list of a copy of the template for each answer of the goal.",
      example = "findall(_X, member(_X, [a, b, a]), L)",
      answer = "L = [a, b, a]")
  public static @Nullable Cont findall(Machine m, Term template, Term goal, Term list, Cont next) {
    Args.partialList(list);
    return findall(m, template, goal, list, Atom.NIL, next);
  }

  @Builtin(
      name = "findall",
      type = "i -> o -> i -> i -> o",
      effect = Effect.ORDERED,
      doc = "As findall/3, with the last argument as the tail of the list.",
      example = "findall(_X, member(_X, [a]), L, [b])",
      answer = "L = [a, b]")
  public static @Nullable Cont findall(
      Machine m, Term template, Term goal, Term list, Term tail, Cont next) {

    Constraints store = Constraints.of(m);
    Results results = new Results(list, tail, next);
    return AnswerScope.collect(
        m, goal, new Collector(results, store, template), results::forget, results);
  }

  private static final class Collector extends Cont implements Collecting {
    private final Results results;
    private final Constraints store;
    private final Term template;
    private final @Nullable Object conditions;

    Collector(Results results, Constraints store, Term template) {
      this.results = results;
      this.store = store;
      this.template = template;
      this.conditions = store.conditions.get();
    }

    @Override
    public @Nullable Cont run(Machine m) {
      Term value = template.deref();
      Snapshot copy = value.knownGround() ? null : Snapshot.of(m, value);
      results.items.add(copy == null ? value : copy.stored.term.knownGround() ? copy.term() : copy);
      results.undefined |= store.isUndefinedSince(conditions);
      return null;
    }
  }

  private static final class Results extends Cont {
    /** Ground terms, and snapshots of the others. */
    final List<Object> items = new ArrayList<>();

    boolean undefined;
    private final Term list;
    private final Term tail;
    private final Cont next;

    Results(Term list, Term tail, Cont next) {
      this.list = list;
      this.tail = tail;
      this.next = next;
    }

    void forget() {
      items.clear();
      undefined = false;
    }

    @Override
    public @Nullable Cont run(Machine m) {
      List<Term> copies = new ArrayList<>(items.size());
      for (Object item : items) {
        Term copy = item instanceof Snapshot snapshot ? snapshot.instance(m) : (Term) item;
        if (copy != null) {
          copies.add(copy);
        }
      }
      if (undefined) {
        Constraints.of(m).markUndefined();
      }
      return m.unify(list, Terms.list(copies, tail)) ? next : null;
    }
  }

  @Builtin(
      name = "copy_term",
      effect = Effect.ORDERED,
      doc = "A copy of a term with new variables, which have the same constraints.",
      example = "copy_term(f(_X, _X), f(a, Y))",
      answer = "Y = a")
  public static boolean copyTerm(Machine m, Term term, Term copy) {
    Term made = Snapshot.sharing(m, term).instance(m);
    return made != null && m.unify(copy, made);
  }

  @Builtin(
      name = "copy_term",
      effect = Effect.ORDERED,
      doc = "A copy of a term without constraints, and the goals that would put them back.",
      example = "dif(_X, a), copy_term(_X, Y, Goals)",
      answer = "Goals = [dif(Y, a)]")
  public static boolean copyTerm(Machine m, Term term, Term copy, Term goals) {
    Snapshot snapshot = UserAttributes.described(m, term);
    List<Term> shown = new ArrayList<>();
    for (Term literal : snapshot.literals()) {
      if (!literal.is(Literals.WHEN)) {
        shown.add(Literals.goal(literal));
      } else if (((Struct) literal).arg(0) instanceof Attribute<?> client) {
        shown.add(client.qualified(((Struct) literal).arg(1)));
      } else {
        shown.add(Coroutines.shown((Struct) literal));
      }
    }
    Term made = m.copy(Struct.of(Functor.MINUS, snapshot.term(), Terms.list(shown)));
    return m.unify(Struct.of(Functor.MINUS, copy, goals), made);
  }
}
