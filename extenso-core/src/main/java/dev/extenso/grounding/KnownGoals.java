package dev.extenso.grounding;

import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Literals;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Variant;
import dev.extenso.rules.Primitive;
import dev.extenso.tabling.NestedSearch;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a goal that has no unknown relation, as the engine always does. In a join that runs it
 * often, it and the known goals that follow become one procedure, which the engine compiles.
 */
final class KnownGoals {
  private static final int OFTEN = 2000;
  private static final Atom INSTANTIATION = Atom.of("instantiation_error");
  private static final Functor RESOURCE = Functor.of("resource_error", 1);

  private final Proof proof;
  private final Machine m;
  private final Struct goal;
  private final Variant variant;

  /** Whether it cannot raise an error, and whether it may need complete search to end. */
  private final boolean safe;

  private final boolean recursive;

  private int runs;
  private @Nullable Fused fused;

  private static final class Fused {
    final Variant variant;
    final Term[] args;
    final Proof rest;

    Fused(Variant variant, Term[] args, Proof rest) {
      this.variant = variant;
      this.args = args;
      this.rest = rest;
    }
  }

  KnownGoals(Proof proof, Script script, Struct goal) {
    this.proof = proof;
    this.m = proof.round.m;
    this.goal = goal;
    Procedure procedure = script.procedure;
    this.variant = procedure.variant(m.mode);
    this.safe =
        procedure.isSilent() || (procedure instanceof Primitive primitive && !primitive.applies());
    this.recursive =
        !safe
            && proof.frame.table().wanted != Subgoal.Wanted.FIRST
            && Closure.anyWithin(
                goal,
                value ->
                    Closure.is(value)
                        && proof.round.groundwork.script(Closure.of(value)).mayRecur());
  }

  @Nullable Cont run() {
    if (safe) {
      return variant.code.enter(m, goal.args(), proof.rest());
    }
    if (++runs == OFTEN && !recursive && !proof.frame.isOrdered()) {
      fused = fuse();
    }
    if (fused != null) {
      return fused.variant.code.enter(
          m, fused.args.clone(), new Guard(fused.rest, false, true).exit);
    }
    Cont next =
        new Guard(proof.rest(), !proof.frame.isOrdered() && Terms.isGround(goal), false).exit;
    if (!recursive) {
      return variant.code.enter(m, goal.args(), next);
    }
    if (!proof.frame.isOrdered()) {
      return NestedSearch.complete(m, goal, m.mode, next);
    }
    // If it has to be rescued, its answers start again.
    Struct template = TabledSearch.template(Terms.variables(goal));
    Var all = m.newVar();
    return m.call(
        proof.round.groundwork.library("findall", template, goal, all),
        Cont.of(found -> m.alternatives(template, Literals.items(all).iterator(), next)));
  }

  private Fused fuse() {
    List<Term> variables = new ArrayList<>();
    List<Struct> goals = new ArrayList<>();
    Proof rest = proof;
    for (KnownGoals next = this; next != null && !next.recursive; next = rest.known()) {
      goals.add((Struct) pattern(next.goal, variables, 0));
      rest = rest.rest();
    }
    List<Term> head = IntStream.range(0, variables.size()).<Term>mapToObj(Slot::new).toList();
    return new Fused(
        m.session.procedures.part(head, goals).variant(m.mode),
        variables.toArray(MetaCall.NONE),
        rest);
  }

  /** A goal as its rule built it, whatever its variables are bound to now. */
  private static Term pattern(Term term, List<Term> variables, int depth) {
    if (term instanceof Struct struct && !struct.ground && depth < Byte.MAX_VALUE) {
      Term[] args = struct.args();
      Arrays.setAll(args, i -> pattern(args[i], variables, depth + 1));
      return Struct.of(struct.functor, args);
    }
    if (!term.knownGround() && !variables.contains(term)) {
      variables.add(term);
    }
    return term.knownGround() ? term : new Slot(variables.indexOf(term));
  }

  /** Takes the errors of a call, but not those of what follows it. */
  private final class Guard extends Cont implements Machine.Handler {
    private final boolean retries;
    private final Var exited = m.newVar();
    final Cont exit;

    Guard(Proof rest, boolean once, boolean retries) {
      this.retries = retries;
      Choice choice = m.push(this);
      Constraints store = once ? Constraints.of(m) : null;
      Object conditions = store == null ? null : store.conditions.get();
      // A proof that leaves a condition or a postponed goal may yet fail, so it cannot be the only
      // one.
      Object version = store == null ? null : store.version();
      exit =
          new Cont() {
            @Override
            public Cont run(Machine machine) {
              if (m.top == choice
                  || (store != null
                      && store.conditions.get() == conditions
                      && store.version() == version)) {
                m.cut(choice.previous);
              } else {
                m.bind(exited, Atom.TRUE);
              }
              return rest;
            }
          };
    }

    @Override
    public @Nullable Cont run(Machine machine) {
      return null;
    }

    @Override
    public boolean active() {
      return exited.ref == null;
    }

    /**
     * It may be that no set of tuples leads here, so an error counts only if a real run meets it.
     */
    @Override
    public @Nullable Cont handle(Machine machine, PrologError error) {
      Term formal = error.formal();
      if (formal.is(RESOURCE)) {
        return null;
      }
      if (retries) {
        fused = null;
        return proof;
      }
      boolean needsValue =
          (formal == INSTANTIATION || formal.is(PrologError.UNDECIDABLE)) && !Terms.isGround(goal);
      return Cont.of(
          recovered ->
              needsValue ? proof.skip(error.at(null, proof.frame.site())) : RealRun.instead(proof));
    }
  }
}
