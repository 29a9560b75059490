package dev.extenso.machine;

import dev.extenso.core.Modules;
import dev.extenso.core.PlainWords;
import dev.extenso.core.Signatures;
import dev.extenso.core.Type;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Copying;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what a goal's name means in a module, while a session runs. */
public final class Lookup implements Modules.Known {
  private static final Functor NOT = Functor.of("not", 1);
  private static final Functor NOT_PROVABLE = Functor.of("\\+", 1);

  private final SessionState session;
  private final Set<Functor> warned = new HashSet<>();
  private Modules modules;

  /** Whether no other session has the table. */
  private boolean own;

  Lookup(SessionState session, Modules modules) {
    this.session = session;
    this.modules = modules;
  }

  /** The table of names, for reading. */
  public Modules modules() {
    return modules;
  }

  /** The table of names, for changing. */
  public Modules ownModules() {
    if (!own) {
      adopt(modules.copy());
    }
    return modules;
  }

  /** Takes a table that it may change. */
  public void adopt(Modules table) {
    modules = table;
    own = true;
  }

  @Override
  public boolean has(Functor global) {
    return session.procedures.exists(global, session);
  }

  @Override
  public boolean isDynamic(Functor global) {
    return has(global) && session.procedures.own(global).isDynamic();
  }

  @Override
  public Signatures library() {
    return session.procedures.library();
  }

  /** Whether a name in a context is simply a global one. */
  public boolean isPlain(Atom context) {
    return context == Modules.USER && modules.isFlat();
  }

  /** The innermost module that is written before a term, or else the one given. */
  public static Atom module(Term term, Atom otherwise) {
    Atom module = otherwise;
    for (Term rest = term.deref();
        rest.is(Modules.QUALIFIED);
        rest = ((Struct) rest).arg(1).deref()) {
      module = ((Struct) rest).arg(0).deref() instanceof Atom named ? named : module;
    }
    return module;
  }

  /** A term without the modules before it. */
  public static Term plain(Term term) {
    Term rest = term.deref();
    while (rest.is(Modules.QUALIFIED)) {
      rest = ((Struct) rest).arg(1).deref();
    }
    return rest;
  }

  /** {@code Context:Term}, unless the term needs no module or has one. */
  public static Term qualified(Atom context, Term term) {
    Term given = term.deref();
    return given.is(Modules.QUALIFIED) || Closure.is(given)
        ? given
        : Struct.of(Modules.QUALIFIED, context, given);
  }

  /** A body with a context put before each of its goals, so that its cuts stay what they are. */
  public static Term within(Atom context, Term body) {
    if (context == Modules.USER) {
      return body;
    }
    return new Copying() {
      @Override
      protected boolean enters(Struct struct) {
        return Solver.isControl(struct);
      }

      @Override
      protected Term leaf(Term part) {
        boolean fixed =
            part == Atom.CUT
                || part == Atom.TRUE
                || (part instanceof Atomic && !(part instanceof Atom));
        return fixed ? part : qualified(context, part);
      }
    }.of(body);
  }

  /**
   * The procedure that a goal calls.
   *
   * @param args those of the arguments that are known. The ones that name predicates are given the
   *     context.
   */
  public Procedure procedure(Atom context, Functor name, Term[] args) {
    Procedures procedures = session.procedures;
    if (isPlain(context)
        && (!modules.isSwi(context)
            || (name != NOT && modules.qualifiedArguments(context, name) == 0))) {
      return procedures.resolve(name, session);
    }
    Atom module = Modules.moduleOf(context);
    Atom owner = modules.visible(module, name, this);
    Procedure primitive = owner == null ? procedures.resolve(name, session) : null;
    Procedure found;
    if (owner == Modules.LIBRARY) {
      found = procedures.library(name == NOT && modules.isSwi(context) ? NOT_PROVABLE : name);
    } else if (primitive != null && primitive.inLibrary()) {
      owner = Modules.LIBRARY;
      found = primitive;
    } else {
      owner = owner != null ? owner : hidden(module, name);
      found = procedures.own(modules.global(owner, name));
    }
    boolean needless = context == Modules.USER;
    long terms = needless && owner == Modules.LIBRARY ? 0 : modules.qualifiedArguments(owner, name);
    List<Type> types = found.parameters();
    for (int i = 0; i < args.length; i++) {
      boolean goal = !needless && i < types.size() && types.get(i).isPredicate();
      if (goal || (i < Long.SIZE && (terms >>> i & 1) != 0)) {
        args[i] = qualified(context, args[i]);
      }
    }
    return found;
  }

  /** Whether another predicate may be called in place of one that does not exist. */
  public boolean mayStandIn(Functor global) {
    return !isPlain(modules.owner(global)) || PlainWords.include(global);
  }

  /** What is called in place of a predicate that does not exist; null if nothing is. */
  public @Nullable Procedure instead(Functor global, Term[] args) {
    Functor name = Modules.written(global);
    Atom module = modules.owner(global);
    if (!mayStandIn(global)) {
      return null;
    }
    Procedure meant = procedure(module, name, args);
    return (meant.inLibrary() ? name != global || PlainWords.include(name) : has(meant.name))
        ? meant
        : null;
  }

  /** The only module that has a name which is not visible, with a warning; else the one given. */
  private Atom hidden(Atom module, Functor name) {
    Atom sole = modules.sole(name, this);
    if (sole != null && warned.add(name)) {
      session.host.tell("warning: " + Modules.notVisible(sole, name) + "\n");
    }
    return sole == null ? module : sole;
  }

  /**
   * The global name of the predicate that a name means, or would mean if the context defined it.
   */
  public Functor meant(Atom context, Functor name) {
    if (isPlain(context)) {
      return name;
    }
    Atom module = Modules.moduleOf(context);
    Atom owner = modules.visible(module, name, this);
    owner = owner == null && module == Modules.USER ? modules.sole(name, this) : owner;
    return owner == Modules.LIBRARY && !has(name)
        ? name
        : modules.global(owner == null ? module : owner, name);
  }

  /** The global name of the predicate that a clause is added to. Its module exists from now on. */
  public Functor target(Atom context, Functor name) {
    if (isPlain(context)) {
      return name;
    }
    Atom module = modules.target(Modules.moduleOf(context), name, this);
    if (modules.find(module) == null) {
      ownModules().open(module);
    }
    return modules.global(module, name);
  }
}
