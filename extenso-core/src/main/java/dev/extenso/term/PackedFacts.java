package dev.extenso.term;

import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Millions of ground facts of one predicate, at eight bytes a cell. Each fact is built when it is
 * asked for. An atom costs over a hundred bytes as an object, so once there are many, the others
 * are kept as bare text. Any number of threads may read once nothing more is added.
 */
public final class PackedFacts extends AbstractList<Term> implements RandomAccess {
  /** Below this many facts, plain terms are small enough, and quicker to match. */
  public static final int WORTHWHILE = 1 << 20;

  private static final int MOST_SHARED_ATOMS = 1 << 20;
  private static final int LONGEST_TEXT = 255;
  private static final int PAGE_BITS = 16;
  private static final int PAGE = 1 << PAGE_BITS;

  // A cell's two low bits say what the others are: a value, or a place in terms or in texts.
  private static final int INTEGER = 0;
  private static final int TERM = 1;
  private static final int TEXT = 2;

  private final Functor name;
  private final int mostShared;
  private final List<long[]> cells = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private final Map<String, Integer> shared = new HashMap<>();

  /** Pages of texts, each a length and that many bytes of UTF-8. Zeros fill the rest of a page. */
  private final List<byte[]> texts = new ArrayList<>();

  private final Map<Atom, Boolean> searched = new ConcurrentHashMap<>();
  private int textEnd = PAGE;
  private int size;

  /** The functor has at least one argument. */
  public PackedFacts(Functor name) {
    this(name, MOST_SHARED_ATOMS);
  }

  PackedFacts(Functor name, int mostShared) {
    this.name = name;
    this.mostShared = mostShared;
  }

  /** Stands for an atom, without interning it, as an argument of a fact given to {@link #add}. */
  public static Term standIn(String atom) {
    return new Atom(atom);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean add(Term fact) {
    long at = (long) size * name.arity;
    for (int i = 0; i < name.arity; i++, at++) {
      if (at % PAGE == 0) {
        cells.add(new long[PAGE]);
      }
      cells.get(cells.size() - 1)[(int) (at % PAGE)] = pack(((Struct) fact).arg(i));
    }
    size++;
    return true;
  }

  @Override
  public Term get(int index) {
    return build(index, true);
  }

  /** A fact whose arguments hash as this one's do, made without looking up any atom. */
  public Term hashingAlike(int index) {
    return build(index, false);
  }

  /** Whether the atom occurs in an argument, alone or as a structure's name. */
  public boolean mentions(Atom atom) {
    return searched.computeIfAbsent(atom, this::search);
  }

  private boolean search(Atom atom) {
    ArrayDeque<Term> later = new ArrayDeque<>();
    Visits visits = new Visits();
    for (Term term : terms) {
      for (Term next = term; next != null; next = later.poll()) {
        if (next == atom || (next instanceof Struct struct && struct.name() == atom)) {
          return true;
        } else if (next instanceof Struct struct && visits.enters(struct)) {
          for (int i = 0; i < struct.arity(); i++) {
            later.push(struct.arg(i));
          }
        }
      }
    }
    byte[] wanted = atom.name.getBytes(StandardCharsets.UTF_8);
    for (byte[] page : texts) {
      for (int at = 0; at < PAGE && page[at] != 0; at += 1 + (page[at] & 0xFF)) {
        if ((page[at] & 0xFF) == wanted.length
            && Arrays.equals(page, at + 1, at + 1 + wanted.length, wanted, 0, wanted.length)) {
          return true;
        }
      }
    }
    return false;
  }

  private long pack(Term term) {
    if (term instanceof Int integer && (integer.value << 2) >> 2 == integer.value) {
      return (integer.value << 2) | INTEGER;
    }
    if (term instanceof Atom atom) {
      Integer known = shared.get(atom.name);
      if (known != null) {
        return ((long) known << 2) | TERM;
      } else if (shared.size() < mostShared) {
        shared.put(atom.name, terms.size());
      } else {
        byte[] text = atom.name.getBytes(StandardCharsets.UTF_8);
        // Half of a surrogate pair would not come back.
        if (text.length > 0
            && text.length <= LONGEST_TEXT
            && new String(text, StandardCharsets.UTF_8).equals(atom.name)) {
          return (store(text) << 2) | TEXT;
        }
      }
    }
    terms.add(term instanceof Atom atom ? Atom.of(atom.name) : term);
    return ((terms.size() - 1L) << 2) | TERM;
  }

  private long store(byte[] text) {
    if (textEnd + 1 + text.length > PAGE) {
      texts.add(new byte[PAGE]);
      textEnd = 0;
    }
    byte[] page = texts.get(texts.size() - 1);
    long place = ((texts.size() - 1L) << PAGE_BITS) | textEnd;
    page[textEnd] = (byte) text.length;
    System.arraycopy(text, 0, page, textEnd + 1, text.length);
    textEnd += 1 + text.length;
    return place;
  }

  private Term build(int index, boolean exact) {
    Term[] args = new Term[name.arity];
    long at = (long) index * name.arity;
    for (int i = 0; i < args.length; i++, at++) {
      long cell = cells.get((int) (at >> PAGE_BITS))[(int) (at % PAGE)];
      long value = cell >> 2;
      if ((cell & 3) == INTEGER) {
        args[i] = Int.of(value);
      } else if ((cell & 3) == TERM) {
        args[i] = terms.get((int) value);
      } else {
        String text = text(value);
        args[i] = exact ? Atom.of(text) : new Int(Integer.toUnsignedLong(text.hashCode()));
      }
    }
    return Struct.of(name, args);
  }

  private String text(long place) {
    byte[] page = texts.get((int) (place >> PAGE_BITS));
    int at = (int) (place % PAGE);
    return new String(page, at + 1, page[at] & 0xFF, StandardCharsets.UTF_8);
  }
}
