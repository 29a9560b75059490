package dev.extenso.api;

import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Oversight;
import dev.extenso.term.Real;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.temporal.TemporalAccessor;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Turns Java values into terms, as {@link Value#of} documents. */
final class Conversion {
  /** A nest of collections with this many parts is converted once, however often it occurs. */
  private static final int WORTH_KEEPING = 256;

  private Conversion() {}

  static Term term(@Nullable Object value) {
    Term simple = simple(value);
    return simple != null ? simple : nested(Objects.requireNonNull(value));
  }

  /** A row's cells, as {@link JavaPredicate} documents. */
  static Term[] row(@Nullable Object row, int arity) {
    if (arity == 1
        && !(row instanceof List<?> || row instanceof Object[] || row instanceof Record)) {
      return new Term[] {term(row)};
    }
    List<?> cells = row instanceof Record components ? components(components) : parts(row);
    if (cells == null || cells.size() != arity) {
      throw new IllegalArgumentException(
          "expected a row of "
              + arity
              + " values, but got "
              + Spelling.brief(String.valueOf(cells == null ? row : cells)));
    }
    Term[] terms = new Term[arity];
    int column = 0;
    for (Object cell : cells) {
      terms[column++] = term(cell);
    }
    return terms;
  }

  private static @Nullable Term simple(@Nullable Object value) {
    if (value instanceof String text) {
      return Atom.of(text);
    } else if (value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte) {
      return Int.of(((Number) value).longValue());
    } else if (value instanceof Value.Individual individual) {
      return individual.term;
    } else if (value instanceof Double number) {
      return new Real(number);
    } else if (value instanceof Float number) {
      // By way of its text, so that 0.1f is 0.1.
      return new Real(Double.parseDouble(number.toString()));
    } else if (value instanceof BigInteger number) {
      return Num.of(number);
    } else if (value instanceof BigDecimal number) {
      return Decimals.number(number);
    } else if (value instanceof Enum<?> constant) {
      return Atom.of(constant.name());
    } else if (value == null
        || value instanceof CharSequence
        || value instanceof Character
        || value instanceof Boolean
        || value instanceof UUID
        || value instanceof TemporalAccessor) {
      return Atom.of(String.valueOf(value));
    }
    return null;
  }

  /** A collection, array or entry whose parts are being converted. */
  private static final class Open {
    final Object source;
    final Iterator<?> rest;
    final List<Term> done = new ArrayList<>();

    /** The parts of the collections within this that are not kept. */
    long nestedParts;

    Open(Object source) {
      List<?> parts = parts(source);
      if (parts == null) {
        throw new IllegalArgumentException(
            source instanceof Value
                ? "a predicate cannot be used as a term: " + Spelling.brief(source.toString())
                : "there is no term for a "
                    + source.getClass().getName()
                    + "; build one with Value.compound");
      }
      this.source = source;
      this.rest = parts.iterator();
    }

    Term close() {
      return source instanceof Map.Entry<?, ?>
          ? Struct.of(Functor.MINUS, done.get(0), done.get(1))
          : Terms.list(done);
    }
  }

  private static Term nested(Object root) {
    Deque<Open> outer = new ArrayDeque<>();
    Set<Object> path = Collections.newSetFromMap(new IdentityHashMap<>());
    IdentityHashMap<Object, Term> kept = new IdentityHashMap<>(0);
    Open open = new Open(root);
    long turns = 0;
    while (true) {
      if (open.rest.hasNext()) {
        Oversight.pace(turns++);
        Object part = open.rest.next();
        Term simple = simple(part);
        Term known = simple != null || kept.isEmpty() ? simple : kept.get(part);
        if (known != null) {
          open.done.add(known);
        } else if (path.add(open.source)) {
          outer.push(open);
          open = new Open(part);
        } else {
          throw new IllegalArgumentException("there is no term for a collection that holds itself");
        }
      } else if (outer.isEmpty()) {
        return open.close();
      } else {
        Term closed = open.close();
        long parts = open.nestedParts + open.done.size();
        if (open.nestedParts >= WORTH_KEEPING) {
          kept.put(open.source, closed);
          parts = 0;
        }
        open = outer.pop();
        open.nestedParts += parts;
        path.remove(open.source);
        open.done.add(closed);
      }
    }
  }

  private static @Nullable List<?> parts(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list;
    } else if (value instanceof Object[] array) {
      return Arrays.asList(array);
    } else if (value instanceof Collection<?> collection) {
      return new ArrayList<>(collection);
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return Arrays.asList(entry.getKey(), entry.getValue());
    } else if (value != null && value.getClass().isArray()) {
      return new AbstractList<Object>() {
        @Override
        public Object get(int index) {
          return Array.get(value, index);
        }

        @Override
        public int size() {
          return Array.getLength(value);
        }
      };
    }
    return null;
  }

  private static List<?> components(Record row) {
    List<@Nullable Object> cells = new ArrayList<>();
    for (RecordComponent component : row.getClass().getRecordComponents()) {
      try {
        java.lang.reflect.Method accessor = component.getAccessor();
        accessor.trySetAccessible();
        cells.add(accessor.invoke(row));
      } catch (ReflectiveOperationException e) {
        throw new IllegalArgumentException(
            "cannot read a " + row.getClass().getName() + ": make it public or open its package",
            e);
      }
    }
    return cells;
  }
}
