package dev.extenso.optimize;

import dev.extenso.core.Clause;
import dev.extenso.core.Definition;
import dev.extenso.core.TableMode;
import dev.extenso.core.Type;
import dev.extenso.machine.Code;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Recursion;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Site;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Variant;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A procedure made of rules that never change. Everything about it is worked out on first use. */
public final class RuleProcedure extends Procedure {
  /** With more clauses than this, a hash index chooses among them, not compiled code. */
  private static final int MOST_CLAUSES = 64;

  /** The same for a procedure of facts. */
  public static final int MOST_FACTS = 16;

  final Context context;
  public final Origin origin;
  private final List<Type> parameters;

  /** Whether it is a branch of a clause that cuts that clause. */
  final boolean cutsCaller;

  /**
   * Copies of procedures for known predicate arguments, kept here if this is the shortest-lived.
   */
  final Map<Stored, RuleProcedure> copies = new HashMap<>(0);

  private final Map<Rule, Rule> splits = Collections.synchronizedMap(new IdentityHashMap<>(0));
  private volatile @Nullable List<Rule> rules;
  private volatile @Nullable List<Rule> optimized;
  private volatile @Nullable Traits traits;
  private volatile IndexedRules.@Nullable Shared index;

  RuleProcedure(Context context, Origin origin, @Nullable List<Rule> rules, boolean cutsCaller) {
    super(origin.name());
    this.context = context;
    this.origin = origin;
    this.rules = rules;
    Definition definition = origin.definition();
    this.parameters = definition == null ? List.of() : definition.type().parameters();
    this.cutsCaller = cutsCaller;
  }

  /** The procedure of a definition. */
  public RuleProcedure(Context context, Origin origin) {
    this(context, origin, null, false);
  }

  /** The rules as they were written. */
  public List<Rule> rules() {
    List<Rule> known = rules;
    return known != null ? known : lower();
  }

  private synchronized List<Rule> lower() {
    List<Rule> lowered = rules;
    if (lowered == null) {
      Definition definition = Objects.requireNonNull(origin.definition());
      lowered = new ArrayList<>();
      for (Term fact : definition.facts()) {
        List<Term> args = fact instanceof Struct struct ? Arrays.asList(struct.args()) : List.of();
        lowered.add(Rule.of(args, List.of(), new Site(name, null)));
      }
      for (Clause clause : definition.clauses()) {
        lowered.add(Lowering.clause(context, origin, clause));
      }
      rules = lowered;
    }
    return lowered;
  }

  /** The rules with their calls specialised and their first unifications in their heads. */
  List<Rule> optimized() {
    List<Rule> known = optimized;
    if (known == null) {
      known = new ArrayList<>();
      for (Rule rule : rules()) {
        Rule special = Inliner.rule(context, Specializer.rule(context, rule));
        boolean moves = context.uses(Settings.Optimization.HEAD_UNIFICATION);
        known.add(moves ? special.withUnificationsInHead() : special);
      }
      optimized = known;
    }
    return known;
  }

  /** Every variant gets the same parts, or tabling one would only lead to a new one. */
  Rule split(Rule rule) {
    Rule known = splits.get(rule);
    if (known == null) {
      Rule made = BodySplitter.split(this, rule);
      known = Objects.requireNonNullElse(splits.putIfAbsent(rule, made), made);
    }
    return known;
  }

  private Traits traits() {
    Traits known = traits;
    if (known == null) {
      known = new Traits(this);
      traits = known;
    }
    return known;
  }

  @Override
  protected Code link(Variant variant) {
    Code dispatch = RuntimeSpecialization.of(this, variant);
    return dispatch == null ? clauses(variant) : dispatch;
  }

  private Code clauses(Variant variant) {
    List<Rule> source = variant.mode.kind == Mode.Kind.GUARDED ? rules() : optimized();
    boolean facts = true;
    for (Rule rule : source) {
      facts &= rule.body().isEmpty();
    }
    if (source.size() > (facts ? MOST_FACTS : MOST_CLAUSES)) {
      IndexedRules.Shared shared = index;
      if (shared == null) {
        shared = new IndexedRules.Shared(this);
        index = shared;
      }
      return new IndexedRules(shared, variant);
    }
    return new Interpreter(context, variant, Linker.link(this, source, variant));
  }

  /** Whether the choice points of a variant may be split off by fair search. */
  public static boolean isOpen(Variant variant) {
    return variant.mode.isComplete() && !((RuleProcedure) variant.procedure).traits().cuts;
  }

  @Override
  public Functor owner() {
    return origin.owner();
  }

  @Override
  public boolean isLeaf() {
    return traits().leaf;
  }

  @Override
  public boolean mayBeTabled() {
    return !cutsCaller && (!isLeaf() || traits().joins);
  }

  @Override
  public boolean inLibrary() {
    return origin.library();
  }

  @Override
  public boolean isTemporary() {
    return origin.temporary();
  }

  @Override
  public List<Type> parameters() {
    return parameters;
  }

  @Override
  public Recursion recursion() {
    return traits().recursion;
  }

  @Override
  public @Nullable List<TableMode> table() {
    Definition definition = origin.definition();
    return definition == null ? null : definition.table();
  }

  @Override
  public boolean inspects(int argument) {
    if (origin.library()) {
      return origin.effect() == Effect.ORDERED && !name.name.name.startsWith("$");
    }
    return traits().inspected.get(argument);
  }

  @Override
  public Term describe(Term[] args) {
    return Descriptions.of(this, args);
  }
}
