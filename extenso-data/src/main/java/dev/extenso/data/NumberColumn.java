package dev.extenso.data;

import org.jspecify.annotations.Nullable;

/** A {@code :number} column. All its cells have one decimal mark, and at most one currency. */
final class NumberColumn extends TableColumn {
  private @Nullable Cell needsPoint;
  private @Nullable Cell needsComma;
  private @Nullable Cell either;
  private String currency = "";
  private boolean points;

  NumberColumn(TableColumns table, int index, String name) {
    super(table, index, name, ColumnChoice.Type.NUMBER);
  }

  @Override
  void see(long line, Object cell) {
    if (cell instanceof MarkedNumber) {
      return;
    }
    Amount amount = cell instanceof String text ? Amount.parse(text) : null;
    if (amount == null) {
      refuse(
          line,
          cell,
          "a number",
          "take units and other words out of the file, or name a missing value with --missing.");
      return;
    }
    Cell here = new Cell(line, cell.toString());
    if (amount.byComma() == null) {
      needsPoint = needsPoint == null ? here : needsPoint;
    } else if (amount.byPoint() == null) {
      needsComma = needsComma == null ? here : needsComma;
    } else if (either == null && !amount.byPoint().equals(amount.byComma())) {
      either = here;
    }
    if (currency.isEmpty()) {
      currency = amount.currency();
    } else if (!amount.currency().isEmpty() && !amount.currency().equals(currency)) {
      error(
          here,
          label() + " has amounts in both " + currency + " and " + amount.currency(),
          "give the currency a column of its own.");
    }
  }

  @Override
  boolean proves(Numeral mark) {
    return (mark == Numeral.POINT ? needsPoint : needsComma) != null;
  }

  @Override
  void decide() {
    points = needsComma == null;
    if (needsPoint != null && needsComma != null) {
      error(
          needsComma,
          Report.quote(needsComma.text())
              + " in "
              + label()
              + " needs a decimal comma, but "
              + Report.quote(needsPoint.text())
              + " on line "
              + needsPoint.line()
              + " needs a point",
          "write one decimal mark throughout.");
    } else if (needsPoint == null && needsComma == null && either != null) {
      TableColumns.Decimals decimals = table.decimals();
      points = decimals.mark() != Numeral.COMMA;
      if (!decimals.proved()) {
        warn(
            either,
            Report.quote(either.text())
                + " in "
                + label()
                + " may have a decimal mark or a thousands separator, and is read as "
                + convert(either.text()),
            "if that is wrong, save the file with commas between cells and decimal points.");
      }
    }
  }

  @Override
  Object convert(Object cell) {
    if (cell instanceof MarkedNumber figure) {
      return figure.value();
    }
    Amount amount = Amount.parse(cell.toString());
    String plain = amount == null ? null : points ? amount.byPoint() : amount.byComma();
    if (plain == null) {
      throw new NumberFormatException(cell.toString());
    }
    return Numeral.value(plain);
  }

  @Override
  boolean holdsNumbers() {
    return true;
  }
}
