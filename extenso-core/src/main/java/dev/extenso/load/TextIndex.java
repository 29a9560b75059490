package dev.extenso.load;

import dev.extenso.core.Modules;
import dev.extenso.notation.NotationReader;
import dev.extenso.syntax.Lexemes;
import dev.extenso.syntax.Lexemes.Lexeme;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.text.Source;
import dev.extenso.text.Span;
import dev.extenso.types.ClauseSurvey;
import dev.extenso.types.Problems;
import dev.extenso.types.Referents;
import dev.extenso.types.SourceClause;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps all that a loader reads, in order to tell an editor what each name in it means. */
public final class TextIndex {
  /** Hears of each clause, and then of the names in it. */
  public interface Visitor extends ClauseSurvey.Findings {
    /** A clause, a directive, or a stretch of text up to a full stop that is neither. */
    void clause(Span span);
  }

  /** A clause, or the goal of a directive, with the span of all that was written. */
  private record Read(
      Span span, Node node, @Nullable SourceClause rule, boolean paper, Atom context) {}

  private final Map<Source, List<Read>> sources = new LinkedHashMap<>();
  private final Map<Span, Path> files = new LinkedHashMap<>();
  private final Loader loader;

  /** Starts to listen to a loader that has read nothing yet. */
  public TextIndex(Loader loader) {
    this.loader = loader;
    loader.thorough().index = this;
  }

  List<Read> source(Source source) {
    return sources.computeIfAbsent(source, key -> new ArrayList<>());
  }

  void add(Span span, Node node, @Nullable SourceClause rule, boolean paper, Atom context) {
    source(span.source()).add(new Read(span, node, rule, paper, context));
  }

  void file(Span name, Path path) {
    files.put(name, path);
  }

  /** The sources, in the order in which they were opened. */
  public Set<Source> sources() {
    return sources.keySet();
  }

  /** The files that directives name, by where they do. */
  public Map<Span, Path> files() {
    return files;
  }

  public Referents referents(LoadedProgram program) {
    return new Referents(program.typed, loader.text);
  }

  /** Goes through a source, from its start to its end. */
  public void visit(Source source, Referents referents, Visitor visitor) {
    Lexemes tokens = new Lexemes(source);
    int done = 0;
    Atom context = Modules.USER;
    for (Read read : Objects.requireNonNull(sources.get(source))) {
      loader.pulse.run();
      unread(tokens.between(done, read.span.start()), context, referents, visitor);
      if (read.span.end() > done) {
        visitor.clause(read.span);
        done = read.span.end();
      }
      context = read.context;
      if (read.rule == null) {
        new ClauseSurvey(referents, tokens, visitor, read.node).goal(read.paper, context);
      } else {
        new ClauseSurvey(referents, tokens, visitor, read.node)
            .clause(referents.completed(read.rule));
      }
    }
    unread(tokens.between(done, source.text().length()), context, referents, visitor);
  }

  /** Goes through a goal that is asked of the program. */
  public static void visitGoal(
      Source text, LoadedProgram program, Referents referents, Visitor visitor) {
    Lexemes tokens = new Lexemes(text);
    Node goal = program.goals().parse(text, new Problems());
    visitor.clause(new Span(text, 0, text.text().length()));
    if (goal == null) {
      BrokenClause.survey(
          tokens.between(0, text.text().length()), Modules.USER, false, referents, visitor);
    } else {
      new ClauseSurvey(referents, tokens, visitor, goal)
          .goal(NotationReader.isGoal(text.text()), Modules.USER);
    }
  }

  private void unread(List<Lexeme> tokens, Atom context, Referents referents, Visitor visitor) {
    int first = 0;
    for (int i = 0; i < tokens.size(); i++) {
      boolean stop = tokens.get(i).sort() == Lexemes.Sort.FULL_STOP;
      if (stop || i == tokens.size() - 1 || startsClause(tokens.get(i), tokens.get(i + 1))) {
        if (i > first || !stop) {
          loader.pulse.run();
          visitor.clause(tokens.get(first).span().to(tokens.get(i).span()));
          BrokenClause.survey(tokens.subList(first, i + 1), context, true, referents, visitor);
        }
        first = i + 1;
      }
    }
  }

  /** A clause that is being typed lacks its full stop, and the next starts at the left margin. */
  private static boolean startsClause(Lexeme before, Lexeme token) {
    Span span = token.span();
    return token.sort() == Lexemes.Sort.NAME
        && span.source().text().charAt(span.start() - 1) == '\n'
        && before.span().end() < span.start();
  }
}
