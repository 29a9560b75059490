package dev.extenso.joins;

import dev.extenso.machine.LimitGuard;
import dev.extenso.term.Term;
import java.util.BitSet;
import java.util.List;

/** A goal's answers, each a row of ground terms. */
public final class RowTable {
  private final RowStore rows;
  public final int arity;
  private final Symbols symbols;

  RowTable(RowStore rows, int arity, Symbols symbols) {
    this.rows = rows;
    this.arity = arity;
    this.symbols = symbols;
  }

  public int size() {
    return rows.size;
  }

  public Term value(int row, int column) {
    return symbols.term(rows.cell(row, column));
  }

  /** The numbers of the rows that are among some answers, which are ground. */
  public BitSet find(List<Term> answers, LimitGuard limits) {
    Toil toil = new Toil(limits);
    RowStore sought = RowStore.of(answers, arity, symbols, toil);
    sought.hash(toil);
    BitSet found = new BitSet();
    int[] cells = new int[rows.width];
    int[] columns = RowStore.first(rows.width);
    for (int row = 0, left = answers.size(); left > 0 && row < rows.size; row++) {
      rows.read(row, cells);
      if (sought.contains(cells, columns)) {
        found.set(row);
        left--;
      }
      toil.spend(1);
    }
    return found;
  }
}
