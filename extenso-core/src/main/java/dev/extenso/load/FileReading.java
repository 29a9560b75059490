package dev.extenso.load;

import dev.extenso.notation.NotationReader;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Parser;
import dev.extenso.syntax.RowReader;
import dev.extenso.term.Atom;
import dev.extenso.term.Struct;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Sources;
import dev.extenso.text.Span;
import dev.extenso.types.Forms;
import dev.extenso.types.Rejected;
import dev.extenso.types.SourceClause;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The reading of one source, clause by clause. It also receives the source's syntax errors. */
final class FileReading implements Consumer<SourceDiagnostic> {
  /** How many files can be open inside one another. */
  private static final int MAX_NESTING = 100;

  private static final List<String> ENDINGS = List.of("", ".hopl", ".pl", ".hcore", ".prolog");
  private static final Atom DIRECTIVE = Atom.of(":-");
  private static final Atom QUERY = Atom.of("?-");
  private static final Atom END_OF_FILE = Atom.of("end_of_file");

  final Loader loader;
  final boolean paper;

  /** The goals to run once the file has been read. */
  final List<Node> initializations = new ArrayList<>();

  /** Set once the file has asked for syntax that is not available, so its errors say nothing. */
  boolean foreignSyntax;

  private final Source source;
  private final @Nullable Path path;
  private final @Nullable FileReading parent;
  private final int nesting;
  private final Conditions conditions;
  private final TestUnits units;

  FileReading(Loader loader, Source source, @Nullable Path path, @Nullable FileReading parent) {
    this.loader = loader;
    this.source = source;
    this.path = path;
    this.parent = parent;
    this.nesting = parent == null ? 0 : parent.nesting + 1;
    this.paper = NotationReader.isProgram(source.name());
    this.conditions = new Conditions(loader);
    this.units = new TestUnits(loader.checker, loader.problems);
    loader.rank(source);
  }

  void load() {
    read();
    for (Node goal : initializations) {
      loader.plan.add(PendingSteps.Kind.RUN, goal, paper);
    }
  }

  private void read() {
    if (paper) {
      for (Node node : NotationReader.program(source, loader.problems.found)) {
        take(node);
      }
      return;
    }
    Parser parser = new Parser(source, loader.operators, this);
    while (true) {
      Node node = parser.doubleQuotes(loader.doubleQuotes).backQuotes(loader.backQuotes).next();
      if (node == null || Forms.is(node, END_OF_FILE, 0)) {
        break;
      }
      SourceClause rule = take(node);
      if (rule != null && rule.isRow() && !loader.style.watchesHeadArguments()) {
        takeRows(parser.rows(rule.functor()));
      }
    }
    conditions.finish();
  }

  private void takeRows(RowReader rows) {
    for (Struct row = rows.next(); row != null; row = rows.next()) {
      loader.pulse.run();
      loader.plan.addClauses(loader.checker.addRow(row, rows.span()));
    }
  }

  @Override
  public void accept(SourceDiagnostic syntaxError) {
    if (conditions.isActive() && !foreignSyntax) {
      loader.problems.accept(syntaxError);
    }
  }

  /** Returns the clause that was added, if it was one. */
  private @Nullable SourceClause take(Node node) {
    loader.pulse.run();
    try {
      List<Node> rewritten = conditions.isActive() ? units.rewrite(node) : null;
      if (rewritten != null) {
        for (Node each : rewritten) {
          take(each);
        }
        return null;
      }
      boolean query = Forms.is(node, QUERY, 1);
      if (query || Forms.is(node, DIRECTIVE, 1)) {
        Node goal = Forms.arg(node, 0);
        if (!conditions.take(goal) && conditions.isActive()) {
          new Directives(this).take(goal, query ? PendingSteps.Kind.ANSWER : PendingSteps.Kind.RUN);
        }
      } else if (conditions.isActive()) {
        SourceClause rule = SourceClause.of(node, loader.operators, paper);
        loader.plan.addClauses(loader.checker.add(rule));
        loader.style.check(rule, node);
        return rule;
      }
    } catch (Rejected rejected) {
      loader.problems.accept(rejected.diagnostic());
    }
    return null;
  }

  /** Reads a file that a directive names: as part of this one, or else once for the program. */
  void open(String name, Span span, boolean include) {
    try {
      for (String ending : ENDINGS) {
        Path target = path == null ? Path.of(name + ending) : path.resolveSibling(name + ending);
        byte[] bytes = loader.files.read(target);
        if (bytes != null) {
          open(target.normalize(), bytes, span, include);
          return;
        }
      }
    } catch (IOException e) {
      throw new Rejected(span, "cannot read " + name + ": " + Loader.reason(e), null);
    } catch (InvalidPathException e) {
      throw new Rejected(span, "this is not a file name: " + e.getReason(), null);
    }
    throw new Rejected(
        span,
        "there is no file " + name,
        "the name is relative to this file's folder, and may leave out .hopl or .pl.");
  }

  private void open(Path target, byte[] bytes, Span span, boolean include) {
    if (!include && !loader.loaded.add(target.toAbsolutePath().normalize())) {
      return;
    }
    if (include && isOpen(target)) {
      throw new Rejected(
          span, target + " includes itself", "ensure_loaded reads a file only once.");
    }
    if (nesting >= MAX_NESTING) {
      throw new Rejected(span, "files are loaded more than " + MAX_NESTING + " deep", null);
    }
    try {
      Source text = Sources.decode(target.toString(), bytes);
      FileReading inner = new FileReading(loader, text, target, this);
      if (include) {
        inner.read();
        initializations.addAll(inner.initializations);
      } else {
        inner.load();
      }
    } catch (Sources.NotText e) {
      loader.problems.accept(e.diagnostic());
    }
  }

  private boolean isOpen(Path target) {
    Path absolute = target.toAbsolutePath().normalize();
    for (FileReading file = this; file != null; file = file.parent) {
      if (file.path != null && file.path.toAbsolutePath().normalize().equals(absolute)) {
        return true;
      }
    }
    return false;
  }
}
