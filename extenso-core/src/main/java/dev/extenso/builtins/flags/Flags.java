package dev.extenso.builtins.flags;

import dev.extenso.machine.SessionState;
import dev.extenso.syntax.Quotes;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Term;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A session's Prolog flags. */
public final class Flags implements SessionState.Inherited {
  private final Map<String, Term> values;

  private Flags(Map<String, Term> values) {
    this.values = values;
  }

  public static Flags of(SessionState session) {
    Flags flags = session.state(Flags.class);
    return flags == null ? session.set(Flags.class, new Flags(defaults())) : flags;
  }

  private static Map<String, Term> defaults() {
    Map<String, Term> values = new LinkedHashMap<>();
    values.put("bounded", Atom.FALSE);
    values.put("max_integer", Int.of(Long.MAX_VALUE));
    values.put("min_integer", Int.of(Long.MIN_VALUE));
    values.put("max_tagged_integer", Int.of((1L << 60) - 1));
    values.put("min_tagged_integer", Int.of(-(1L << 60)));
    values.put("integer_rounding_function", Atom.of("toward_zero"));
    values.put("max_arity", Atom.of("unbounded"));
    values.put("char_conversion", Atom.FALSE);
    values.put("debug", Atom.FALSE);
    values.put("unknown", Atom.of("error"));
    values.put("double_quotes", Atom.of("string"));
    values.put("back_quotes", Atom.of("codes"));
    values.put("occurs_check", Atom.TRUE);
    values.put("iso", Atom.FALSE);
    values.put("prefer_rationals", Atom.FALSE);
    values.put("encoding", Atom.of("utf8"));
    values.put("dialect", Atom.of("extenso"));
    return values;
  }

  public @Nullable Term get(String name) {
    return values.get(name);
  }

  /** Sets a flag to a value that backtracking cannot change, without any check. */
  public void set(String name, Term value) {
    values.put(name, value);
  }

  public Quotes doubleQuotes() {
    return quotes("double_quotes");
  }

  public Quotes backQuotes() {
    return quotes("back_quotes");
  }

  private Quotes quotes(String flag) {
    return Objects.requireNonNull(Quotes.named(String.valueOf(values.get(flag))));
  }

  Map<String, Term> all() {
    return new LinkedHashMap<>(values);
  }

  @Override
  public Flags fork() {
    return new Flags(all());
  }
}
