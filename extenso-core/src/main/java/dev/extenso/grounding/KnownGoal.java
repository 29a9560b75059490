package dev.extenso.grounding;
import dev.extenso.term.Atom;
import dev.extenso.rules.BuiltinProcedure;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Closure;
import dev.extenso.constraint.Constraints;
import dev.extenso.machine.Cont;
import dev.extenso.term.Functor;
import dev.extenso.constraint.Literals;
import dev.extenso.machine.Machine;
import dev.extenso.tabling.NestedSearch;
import org.jspecify.annotations.Nullable;
import dev.extenso.rules.Primitive;
import dev.extenso.machine.Procedure;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;


/** Runs a goal that has no unknown relation, as the engine always does. */
final class KnownGoal extends Cont implements Machine.Handler {
private static final Atom INSTANTIATION = Atom.of("instantiation_error");
private static final Functor RESOURCE = Functor.of("resource_error", 1);

private final Proof proof; private final Struct goal;

/** Bound while the goal has given an answer. */
private final Var exited;

private KnownGoal(Proof proof, Struct goal) { this.proof = proof; this.goal = goal; this.exited = proof.round.m.newVar(); }

static @Nullable Cont run(Proof proof, Script script, Struct goal) { Machine m = proof.round.m; Procedure procedure = script.procedure;
if (procedure.isSilent() || (procedure instanceof Primitive primitive && !primitive.applies())) { return procedure.variant(m.mode).code.enter(m, goal.args(), proof.rest()); }
KnownGoal guard = new KnownGoal(proof, goal); Choice choice = m.push(guard);
boolean once = !proof.frame.isOrdered() && Terms.isGround(goal); Constraints store = Constraints.of(m); Object conditions = store.conditions.get();
Cont next = Cont.of(answered -> {
if (m.top == choice || (once && store.conditions.get() == conditions)) { m.cut(choice.previous); } else { m.bind(guard.exited, Atom.TRUE); }
return proof.rest(); });
if (!mayRecur(proof.round.groundwork, script, goal) || proof.frame.table().wanted == Subgoal.Wanted.FIRST) { return procedure.variant(m.mode).code.enter(m, goal.args(), next); }
if (!proof.frame.isOrdered()) { return NestedSearch.complete(m, goal, m.mode, next); }
// If it has to be rescued, its answers start again.
Struct template = TabledSearch.template(Terms.variables(goal)); Var all = m.newVar();
return m.call(proof.round.groundwork.library("findall", template, goal, all), Cont.of(found -> m.alternatives(template, Literals.items(all).iterator(), next))); }

private static boolean mayRecur(Groundwork groundwork, Script script, Struct goal) {
return script.predicates.length == 0 && script.procedure instanceof BuiltinProcedure ? script.mayRecur() : Closure.anyWithin(goal, value -> Closure.is(value) && groundwork.script(Closure.of(value)).mayRecur()); }

@Override public @Nullable Cont run(Machine m) { return null; }

@Override public boolean active() { return exited.ref == null; }

/** No set of tuples may lead here, so an error counts only if a real run meets it. */
@Override public @Nullable Cont handle(Machine m, PrologError error) { Term formal = error.formal();
if (formal.is(RESOURCE)) { return null; }
boolean needsValue = (formal == INSTANTIATION || formal.is(PrologError.UNDECIDABLE)) && !Terms.isGround(goal);
return Cont.of(recovered -> needsValue ? proof.skip(error.at(null, proof.frame.site())) : RealRun.instead(proof)); }
}
