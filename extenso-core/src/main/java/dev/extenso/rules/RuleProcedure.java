package dev.extenso.rules;

import dev.extenso.core.Clause;
import dev.extenso.core.Definition;
import dev.extenso.core.TableMode;
import dev.extenso.core.Type;
import dev.extenso.machine.Code;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Library;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Site;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Trait;
import dev.extenso.machine.Variant;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A procedure made of rules that never change. Everything about it is worked out on first use. */
public final class RuleProcedure extends Procedure {
  /** With more facts than this, a hash index chooses among them, not compiled code. */
  public static final int MOST_FACTS = 16;

  public final Context context;
  public final Origin origin;
  private final List<Type> parameters;

  /** Whether it is a branch of a clause that cuts that clause. */
  public final boolean cutsCaller;

  /**
   * Copies of procedures for known predicate arguments, kept here if this is the shortest-lived.
   */
  public final Map<Stored, RuleProcedure> copies = new HashMap<>(0);

  /** If its rules only choose the quickest way to prove something: the rule that says what. */
  public @Nullable Rule meaning;

  /** What the later phases keep with this procedure, by its class. */
  private final List<Object> attachments = new ArrayList<>(0);

  private volatile @Nullable List<Rule> rules;
  private volatile @Nullable List<Rule> optimized;
  private volatile @Nullable Cuts cuts;

  /** Whether any rule cuts, and the arguments that a cut could come to depend on. */
  private record Cuts(boolean any, BitSet inspected) {}

  public RuleProcedure(
      Context context, Origin origin, @Nullable List<Rule> rules, boolean cutsCaller) {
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
        if (!args.isEmpty() && !inLibrary()) {
          args = Arrays.asList(((Struct) context.written(fact)).args());
        }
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
  public List<Rule> optimized() {
    List<Rule> known = optimized;
    if (known == null) {
      known = new ArrayList<>();
      for (Rule rule : rules()) {
        known.add(context.phases.optimize(rule));
      }
      optimized = known;
    }
    return known;
  }

  /**
   * The one object of a class that is kept with this procedure: the given one, if it is the first.
   */
  public <T> T attach(Class<T> kind, T offered) {
    synchronized (attachments) {
      for (Object attached : attachments) {
        if (kind.isInstance(attached)) {
          return kind.cast(attached);
        }
      }
      attachments.add(offered);
      return offered;
    }
  }

  private Cuts cuts() {
    Cuts known = cuts;
    if (known == null) {
      boolean any = false;
      BitSet inspected = new BitSet();
      for (Rule rule : rules()) {
        if (rule.lastCut() >= 0) {
          any = true;
          inspected.or(rule.inspected());
        }
      }
      known = new Cuts(any, inspected);
      cuts = known;
    }
    return known;
  }

  public boolean hasCut() {
    return cuts().any();
  }

  @Override
  public Code link(Variant variant) {
    return context.phases.link(this, variant);
  }

  /** Whether the choice points of a variant may be split off by fair search. */
  public static boolean isOpen(Variant variant) {
    return variant.mode.isComplete() && !((RuleProcedure) variant.procedure).hasCut();
  }

  @Override
  public Functor owner() {
    return origin.owner();
  }

  @Override
  public @Nullable Effect declaredEffect() {
    return origin.effect();
  }

  @Override
  public boolean has(Trait trait) {
    Library.Entry entry =
        origin.library() && origin.definition() != null
            ? context.procedures.library().find(name)
            : null;
    return entry != null && entry.has(trait);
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
  public @Nullable List<TableMode> table() {
    Definition definition = origin.definition();
    return definition == null ? null : definition.table();
  }

  @Override
  public boolean inspects(int argument) {
    if (origin.library()) {
      return origin.effect() == Effect.ORDERED && !name.name.name.startsWith("$");
    }
    return cuts().inspected().get(argument);
  }

  @Override
  public Term describe(Term[] args) {
    return Descriptions.of(this, args);
  }
}
