package dev.extenso.data;

/** A cell that its file marks as a number, spelled as in JSON. Other numbers arrive as text. */
record MarkedNumber(String text) {
  Number value() {
    return Numeral.value(text);
  }

  @Override
  public String toString() {
    return text;
  }
}
