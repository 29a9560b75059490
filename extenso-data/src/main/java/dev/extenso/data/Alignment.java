package dev.extenso.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Puts the columns of one predicate's files in the same order. */
final class Alignment {
  private Alignment() {}

  /** A table with its columns in the order of the first earlier one of its width. */
  static DataTable align(
      String predicate, DataTable table, List<DataTable> earlier, Consumer<String> warnings) {
    for (DataTable model : earlier) {
      if (model.arity() == table.arity()) {
        return reorder(predicate, table, model, warnings);
      }
    }
    if (!earlier.isEmpty()) {
      DataTable model = earlier.get(0);
      warnings.accept(
          table.name()
              + ": warning: this file has "
              + Report.count(table.arity(), "column")
              + " ("
              + table.columnNames()
              + "), but "
              + model.name()
              + " has "
              + model.arity()
              + " ("
              + model.columnNames()
              + "), so they define "
              + predicate
              + "/"
              + table.arity()
              + " and "
              + predicate
              + "/"
              + model.arity()
              + "\nhelp: for one predicate, list the columns that they share in --columns "
              + predicate
              + "=...");
    }
    return table;
  }

  private static DataTable reorder(
      String predicate, DataTable table, DataTable model, Consumer<String> warnings) {
    Map<TableColumn, TableColumn> partners = new HashMap<>();
    List<TableColumn> rest = new ArrayList<>(table.columns());
    match(model, rest, partners, UnaryOperator.identity());
    match(model, rest, partners, ColumnChoice::loose);
    List<TableColumn> ordered = new ArrayList<>();
    StringJoiner guesses = new StringJoiner(", ");
    for (TableColumn wanted : model.columns()) {
      TableColumn partner = partners.get(wanted);
      if (partner == null) {
        partner = rest.remove(0);
        if (!partner.name.isEmpty() || !wanted.name.isEmpty()) {
          guesses.add(partner.label() + " is taken for " + wanted.label());
        }
      }
      ordered.add(partner);
    }
    if (guesses.length() > 0) {
      warnings.accept(
          table.name()
              + ": warning: the columns are not named as in "
              + model.name()
              + ", so "
              + guesses
              + "\nhelp: give them the same names, or choose them by position, as in --columns "
              + predicate
              + "=1,2");
    }
    return new DataTable(table.name(), ordered, table.source());
  }

  /** Moves from the rest to the partners each column whose name has the key of one in the model. */
  private static void match(
      DataTable model,
      List<TableColumn> rest,
      Map<TableColumn, TableColumn> partners,
      UnaryOperator<String> key) {
    Map<String, List<TableColumn>> named = new HashMap<>();
    for (TableColumn column : rest) {
      named.computeIfAbsent(key.apply(column.name), name -> new ArrayList<>()).add(column);
    }
    for (TableColumn wanted : model.columns()) {
      List<TableColumn> found = named.get(key.apply(wanted.name));
      if (!wanted.name.isEmpty()
          && !partners.containsKey(wanted)
          && found != null
          && !found.isEmpty()) {
        partners.put(wanted, found.remove(0));
      }
    }
    rest.removeAll(new HashSet<>(partners.values()));
  }
}
