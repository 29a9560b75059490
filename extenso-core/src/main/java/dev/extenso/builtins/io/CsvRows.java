package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.List;

/** Reads one record of RFC 4180 at a time. The predicates of library(csv) are built on it. */
public final class CsvRows {
  private final Machine m;
  private final Input in;
  private final int separator;
  private final boolean quotes;
  private final boolean strips;

  private CsvRows(Machine m, Input in, int separator, boolean quotes, boolean strips) {
    this.m = m;
    this.in = in;
    this.separator = separator;
    this.quotes = quotes;
    this.strips = strips;
  }

  @Builtin(
      name = "$csv_fields",
      effect = Effect.SIDE_EFFECT,
      doc =
          "The next record's fields as atoms, given the separator, ignore_quotes and strip. Fails at the end.")
  public static boolean fields(
      Machine m, Term stream, Term separator, Term ignoreQuotes, Term strip, Term fields) {
    Input in = Streams.textInput(m, stream);
    if (in.look() == Input.END) {
      return false;
    }
    CsvRows rows =
        new CsvRows(m, in, Expect.code(separator), ignoreQuotes != Atom.TRUE, strip == Atom.TRUE);
    List<Term> found = new ArrayList<>();
    do {
      found.add(Text.atom(m, rows.field()));
    } while (in.look() != Input.END && in.read() == rows.separator);
    return m.unify(fields, Terms.list(found));
  }

  private String field() {
    StringBuilder text = new StringBuilder();
    skipBlanks();
    if (quotes && in.look() == '"') {
      quoted(text);
      return text.toString();
    }
    while (!atEndOfField()) {
      TextInput.append(m, text, in.read());
    }
    while (strips && !text.isEmpty() && isBlank(text.charAt(text.length() - 1))) {
      text.setLength(text.length() - 1);
    }
    return text.toString();
  }

  private void quoted(StringBuilder text) {
    long line = in.line;
    in.read();
    for (int c = in.read(); c != '"' || (in.look() == '"' && in.read() == '"'); c = in.read()) {
      if (c == Input.END) {
        throw malformed(line, "a quoted field is never closed");
      }
      TextInput.append(m, text, c);
    }
    skipBlanks();
    if (!atEndOfField()) {
      throw malformed(
          in.line, "text follows a closing quote; check the separator, or double the quote");
    }
  }

  private boolean atEndOfField() {
    return in.look() == separator || in.look() == '\n' || in.look() == Input.END;
  }

  private void skipBlanks() {
    while (strips && isBlank(in.look())) {
      in.read();
    }
  }

  private boolean isBlank(int c) {
    return (c == ' ' || c == '\t') && c != separator;
  }

  private PrologError malformed(long line, String cause) {
    String place = in.origin.file() == null ? "line " : in.origin.file() + ":";
    return Args.explained(
        m, Struct.of("syntax_error", Atom.of("csv_field")), place + line + ": " + cause);
  }
}
