package dev.extenso.load;

import dev.extenso.core.Modules;
import dev.extenso.syntax.Lexemes.Lexeme;
import dev.extenso.syntax.Lexemes.Sort;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.Span;
import dev.extenso.types.ClauseSurvey;
import dev.extenso.types.ClauseSurvey.Role;
import dev.extenso.types.Referents;
import dev.extenso.types.Referents.Referent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Guesses from its tokens what the names mean in a clause that could not be read. */
final class BrokenClause {
  private BrokenClause() {}

  static void survey(
      List<Lexeme> tokens,
      Atom context,
      boolean hasHead,
      Referents referents,
      ClauseSurvey.Findings findings) {
    int[] arities = new int[tokens.size()];
    boolean[] nested = new boolean[tokens.size()];
    ArrayDeque<Integer> open = new ArrayDeque<>();
    Map<String, List<Span>> variables = new LinkedHashMap<>();
    int hidden = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Lexeme token = tokens.get(i);
      nested[i] = !open.isEmpty();
      switch (token.sort()) {
        case OPEN -> {
          boolean applied =
              i > 0
                  && tokens.get(i - 1).span().end() == token.span().start()
                  && token.span().text().equals("(");
          open.push(applied ? i - 1 : i);
          arities[open.getFirst()] = 1;
        }
        case COMMA -> arities[open.isEmpty() ? i : open.getFirst()]++;
        case CLOSE -> open.poll();
        case VARIABLE -> {
          String name = token.span().text();
          variables
              .computeIfAbsent(name.equals("_") ? name + " " + i : name, key -> new ArrayList<>())
              .add(token.span());
        }
        default -> hidden = token.span().text().equals("-->") ? 2 : hidden;
      }
    }
    for (int i = 0; i < tokens.size(); i++) {
      Atom name = tokens.get(i).name();
      if (name == null
          || (arities[i] == 0 && !Character.isLetter(tokens.get(i).span().text().charAt(0)))) {
        continue;
      }
      Functor given = name.functor(arities[i]);
      Functor whole = name.functor(arities[i] + hidden);
      boolean head =
          hasHead
              && i == 0
              && !open.contains(0)
              && tokens.size() > 1
              && tokens.get(1).sort() != Sort.FULL_STOP;
      Referent meant =
          head
              ? referents.own(Modules.moduleOf(context), whole)
              : referents.inProgram(context, whole);
      meant =
          meant != null ? meant : referents.atLeast(context, given, arities[i] > 0 || !nested[i]);
      if (meant != null) {
        findings.predicate(tokens.get(i).span(), meant, head ? Role.HEAD : Role.USE, null);
      }
    }
    for (List<Span> places : variables.values()) {
      findings.variable(places, null);
    }
  }
}
