package dev.extenso.load;

import dev.extenso.core.Modules;
import dev.extenso.core.Namespace;
import dev.extenso.notation.NotationReader;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Quotes;
import dev.extenso.syntax.RowReader;
import dev.extenso.term.Atom;
import dev.extenso.term.Struct;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import dev.extenso.types.Forms;
import dev.extenso.types.Rejected;
import dev.extenso.types.SourceClause;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The reading of one source, clause by clause. It also receives the source's syntax errors. */
final class FileReading implements Consumer<SourceDiagnostic> {
  /** How many files can be open inside one another. */
  private static final int MAX_NESTING = 100;

  private static final Atom DIRECTIVE = Atom.of(":-");
  private static final Atom QUERY = Atom.of("?-");
  private static final Atom END_OF_FILE = Atom.of("end_of_file");

  final Loader loader;
  final DialectWatch.File watch;

  /** The goals to run once the file has been read. */
  final List<Node> initializations = new ArrayList<>();

  /** Whether the text being read, which may be an included one, is in the paper's notation. */
  boolean paper;

  /** Set once the file has asked for syntax that is not available, so its errors say nothing. */
  boolean foreignSyntax;

  private final Source source;
  private final @Nullable Path path;
  private final int nesting;
  private final TestUnits units;

  /** The files being included, the innermost first. */
  private final ArrayDeque<Path> included = new ArrayDeque<>();

  private Conditions conditions;
  private Atom module;
  private boolean swi;

  /** The importer's flags, if this file is a module. */
  private Stage.@Nullable Syntax outer;

  FileReading(Loader loader, Source source, @Nullable Path path, Atom module, int nesting) {
    this.loader = loader;
    this.source = source;
    this.path = path;
    this.module = module;
    this.nesting = nesting;
    this.conditions = new Conditions(this);
    this.units = new TestUnits(path == null ? source.name() : loader.files.key(path), loader);
    this.watch = loader.dialect.start(source, loader.modules.isSwi(module));
  }

  /** Reads the file. Returns the module that it defines, or the module user if none. */
  Atom load() {
    read(source);
    if (loader.expansion.has(ExpansionHooks.TERMS)) {
      take(
          new Node.Constant(
              END_OF_FILE, new Span(source, source.text().length(), source.text().length())));
    }
    for (Node goal : initializations) {
      addGoal(PendingSteps.Kind.RUN, goal);
    }
    if (outer == null) {
      return Modules.USER;
    }
    loader.operatorScopes.leave();
    loader.doubleQuotes = outer.doubleQuotes();
    loader.backQuotes = outer.backQuotes();
    return module;
  }

  private void read(Source text) {
    loader.rank(text);
    if (loader.index != null) {
      loader.index.source(text);
    }
    paper = NotationReader.isProgram(text.name());
    if (paper) {
      for (Node node : NotationReader.program(text, loader.problems.found)) {
        take(node);
      }
      return;
    }
    ClauseReader reader =
        new ClauseReader(text, loader.operators, loader.operatorScopes.hidden(), this);
    while (true) {
      if (loader.staging.hasUnseen() && !reader.parser.isAtEnd()) {
        loader.staging.beforeMoreText();
      }
      Node node = reader.next(loader.doubleQuotes, loader.backQuotes);
      if (node == null || Forms.is(node, END_OF_FILE, 0)) {
        break;
      }
      SourceClause rule = take(node);
      if (rule != null
          && rule.isRow()
          && rule.owner() == module()
          && !loader.style.watchesHeadArguments()
          && !loader.expansion.has(ExpansionHooks.TERMS)) {
        takeRows(reader.parser.rows(rule.functor()));
      }
    }
    conditions.finish();
  }

  private void takeRows(RowReader rows) {
    Atom owner = module();
    for (Struct row = rows.next(); row != null; row = rows.next()) {
      loader.pulse.run();
      loader.plan.addClauses(loader.text.addRow(owner, row, rows.span()));
    }
  }

  @Override
  public void accept(SourceDiagnostic syntaxError) {
    if (conditions.isActive() && !foreignSyntax) {
      loader.problems.accept(syntaxError);
    }
  }

  /** The module that clauses now go to. A unit of tests is one. */
  Atom module() {
    Atom unit = units.current();
    if (unit == null) {
      return module;
    }
    Atom name = Atom.of("plunit_" + unit.name);
    Namespace space = loader.modules.open(name);
    space.parent = name == module ? Modules.USER : module;
    space.unit = true;
    return name;
  }

  private Atom context() {
    return swi ? loader.modules.inSwi(module()) : module();
  }

  LoadPlace place(Span span) {
    return new LoadPlace(path, included.isEmpty() ? path : included.getFirst(), context(), span);
  }

  /** Returns the clause that was added, if the term was just one. */
  private @Nullable SourceClause take(Node node) {
    loader.pulse.run();
    try {
      if ((isDirective(node) && conditions.take(Forms.arg(node, 0))) || !conditions.isActive()) {
        return null;
      } else if (!loader.expansion.has(ExpansionHooks.TERMS)) {
        return takeExpanded(node, true);
      }
      for (Node each : loader.expansion.terms(node, place(node.span()))) {
        if (!Forms.is(each, END_OF_FILE, 0)) {
          takeExpanded(each, each == node);
        }
      }
    } catch (Rejected rejected) {
      loader.problems.accept(rejected.diagnostic());
    }
    return null;
  }

  private static boolean isDirective(Node node) {
    return Forms.is(node, QUERY, 1) || Forms.is(node, DIRECTIVE, 1);
  }

  /**
   * Takes a clause or a directive that is not to be expanded again.
   *
   * @param written whether it is as the user wrote it, so that its style is worth a warning
   */
  @Nullable SourceClause takeExpanded(Node node, boolean written) {
    List<Node> rewritten = units.rewrite(node);
    if (rewritten != null) {
      for (Node each : rewritten) {
        takeExpanded(each, written);
      }
      return null;
    } else if (isDirective(node)) {
      boolean answers =
          Forms.is(node, QUERY, 1) && !loader.consulting && !loader.modules.isSwi(context());
      new Directives(this)
          .take(Forms.arg(node, 0), answers ? PendingSteps.Kind.ANSWER : PendingSteps.Kind.RUN);
      index(node, Forms.arg(node, 0), null);
      return null;
    }
    SourceClause rule = SourceClause.of(node, loader.operators, paper, context());
    rule = TestUnits.isGenerated(rule.name().name) ? rule.ownedBy(Modules.USER) : rule;
    watch.clause(rule);
    Node body = rule.body();
    Node expanded =
        body == null || rule.partial() ? null : GoalExpansion.of(body, loader, place(rule.span()));
    rule = expanded == null || expanded == body ? rule : rule.withBody(expanded);
    loader.staging.beforeClause(rule.name());
    if (!loader.redefinitions.admit(rule, this)) {
      return null;
    }
    loader.plan.addClauses(loader.text.add(rule));
    index(node, node, rule);
    if (written) {
      loader.style.check(rule, node);
    }
    loader.expansion.added(rule);
    return rule;
  }

  private void index(Node written, Node node, @Nullable SourceClause rule) {
    if (loader.index != null) {
      loader.index.add(written.span(), node, rule, paper, context());
    }
  }

  void addGoal(PendingSteps.Kind kind, Node goal) {
    if (kind == PendingSteps.Kind.ANSWER) {
      watch.query(goal.span());
    }
    watch.goal(goal);
    LoadPlace place = place(goal.span());
    loader.staging.add(kind, GoalExpansion.of(goal, loader, place), paper, place);
  }

  void expectDialect(String dialect) {
    swi = dialect.equals("swi");
    watch.notPlain();
  }

  /** The name of the file without its folder and ending. */
  Atom baseName() {
    return Atom.of(source.name().replaceAll(".*[/\\\\]|\\.[^./\\\\]*$", ""));
  }

  /** Puts the rest of the file in a module. */
  void startModule(Atom name, Span span) {
    if (outer != null) {
      throw new Rejected(
          span,
          "this file is the module " + module + " already",
          "give each module a file of its own.");
    } else if (name == Modules.USER) {
      return;
    }
    outer = loader.syntax();
    module = name;
    loader.modules.open(name);
    loader.operatorScopes.enter();
    loader.doubleQuotes = Quotes.STRING;
    loader.backQuotes = Quotes.CODES;
    if (path != null) {
      loader.modules.files().put(loader.files.key(path), name);
    }
  }

  /** Reads a file into a module, unless it has been read. Returns what {@link #load()} does. */
  Atom load(SourcePaths.Found found, Atom into, Span span) {
    requireRoom(span);
    return loader.loadOnce(found, into, nesting + 1);
  }

  /** Reads a file as a part of this one. */
  void include(Node name) {
    SourcePaths.Found found = new SourcePaths(loader, place(name.span())).require(name);
    String key = loader.files.key(found.path);
    for (Path open :
        Forms.concat(List.copyOf(included), path == null ? List.of() : List.of(path))) {
      if (loader.files.key(open).equals(key)) {
        throw new Rejected(
            name.span(), found.path + " includes itself", "ensure_loaded reads a file only once.");
      }
    }
    requireRoom(name.span());
    Source text = loader.decode(found);
    if (text != null) {
      Conditions around = conditions;
      boolean notation = paper;
      conditions = new Conditions(this);
      included.push(found.path);
      read(text);
      included.pop();
      conditions = around;
      paper = notation;
    }
  }

  private void requireRoom(Span span) {
    if (nesting + included.size() >= MAX_NESTING) {
      throw new Rejected(span, "files are loaded more than " + MAX_NESTING + " deep", null);
    }
  }
}
