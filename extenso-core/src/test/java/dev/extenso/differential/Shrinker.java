package dev.extenso.differential;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Makes a sample smaller for as long as it still shows a fault. Every step keeps it well typed. */
final class Shrinker {
  private Shrinker() {}

  static Sample shrink(Sample start, Predicate<Sample> faulty) {
    Sample best = start;
    int position = 0;
    for (int failures = 0; ; ) {
      List<Sample> candidates = smaller(best);
      if (failures >= candidates.size()) {
        return best;
      }
      Sample candidate = candidates.get(position % candidates.size());
      if (faulty.test(candidate)) {
        best = candidate;
        failures = 0;
      } else {
        position++;
        failures++;
      }
    }
  }

  private static List<Sample> smaller(Sample s) {
    List<Sample> samples = new ArrayList<>();
    if (!s.tabled().isEmpty()) {
      samples.add(
          new Sample(
              s.family(),
              s.constants(),
              s.predicates(),
              s.rules(),
              Set.of(),
              s.goal(),
              s.declared(),
              s.seed()));
    }
    for (int i = s.rules().size() - 1; i >= s.constants().size(); i--) {
      samples.add(s.with(without(s.rules(), i), s.goal()));
    }
    smaller(s.goal(), true).forEach(goal -> samples.add(s.with(s.rules(), goal)));
    for (int i = 0; i < s.rules().size(); i++) {
      Sample.Rule rule = s.rules().get(i);
      for (Form body : smaller(rule.body(), true)) {
        List<Sample.Rule> rules = new ArrayList<>(s.rules());
        rules.set(i, new Sample.Rule(rule.predicate(), rule.head(), body));
        samples.add(s.with(rules, s.goal()));
      }
    }
    return samples;
  }

  private static List<Form> smaller(Form form, boolean formula) {
    List<Form> forms = new ArrayList<>();
    boolean connective = form instanceof Form.All || form instanceof Form.Any;
    List<Form> children = form.children();
    // The intersection that keeps an unknown relation's tuples ground must stay.
    if (connective
        && !formula
        && children.size() == 2
        && children.get(0) instanceof Form.Symbol
        && children.get(1) instanceof Form.Name) {
      return forms;
    }
    if (connective) {
      forms.addAll(children);
      for (int i = 0; children.size() > 2 && i < children.size(); i++) {
        forms.add(
            form instanceof Form.All
                ? new Form.All(without(children, i))
                : new Form.Any(without(children, i)));
      }
    } else if (form instanceof Form.Braces braces) {
      for (int i = 0; i < braces.tuples().size(); i++) {
        forms.add(new Form.Braces(without(braces.tuples(), i)));
      }
    } else if (form instanceof Form.Data) {
      forms.addAll(children);
    } else if (formula && !(form instanceof Form.Name)) {
      forms.addAll(List.of(Form.truth(true), Form.truth(false)));
    } else if (form instanceof Form.Lambda) {
      forms.add(new Form.Braces(List.of()));
    }
    boolean formulas =
        connective
            ? formula
            : form instanceof Form.Lambda || form instanceof Form.Not || form instanceof Form.Some;
    for (int i = 0; i < children.size(); i++) {
      for (Form child : smaller(children.get(i), formulas)) {
        List<Form> parts = new ArrayList<>(children);
        parts.set(i, child);
        Iterator<Form> each = parts.iterator();
        forms.add(form.map(old -> each.next()));
      }
    }
    return forms;
  }

  private static <T> List<T> without(List<T> items, int index) {
    List<T> rest = new ArrayList<>(items);
    rest.remove(index);
    return rest;
  }
}
