package dev.extenso.term;

import java.io.StringWriter;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Measures what one piece of work keeps, by walking from its roots through the engine's objects and
 * the JDK's collections. It stops at the host's objects, at atoms older than the work, at whatever
 * is {@link Shared}, and at fields that are {@code transient}.
 *
 * <p>Terms carry a mark, so each counts once. Other objects are looked up in a set, all of them
 * while some turn out to be known, and only samples along a stretch where none does, such as a deep
 * stack of frames. So the set stays small, and an object counts at most about twice.
 */
public final class Census {
  /** Something that belongs to a program, and not to the queries that use it. */
  public interface Shared {
    /** Whether this one does. */
    default boolean isShared() {
      return true;
    }
  }

  /**
   * Work that keeps no more objects than this is counted without marks, and so waits for no other.
   */
  private static final int FEW = 1 << 14;

  /** Marks on terms that threads share serve one census at a time. */
  private static final ReentrantLock TURN = new ReentrantLock();

  private static final int HEADER = 12;
  private static final int REFERENCE = 4;
  private static final int VARIABLE = 24;
  private static final int ENTRY = 40;

  /** Along a stretch, one object in so many is recorded, and so many in a row are looked up. */
  private static final int STRIDE = 64;

  private static final int STRETCH = STRIDE * STRIDE;

  private static final ClassValue<Layout> LAYOUTS =
      new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
          return Layout.of(type);
        }
      };

  private static final AtomicInteger MARKS = new AtomicInteger();

  private final int firstAtom = AtomTable.made();
  private byte mark;

  /** The bytes that the roots keep, or a figure above {@code enough}. The pulse may throw. */
  public long count(List<Object> roots, long enough, Runnable pulse) {
    Walk small = new Walk(roots, false);
    if (small.run(enough, pulse)) {
      return small.bytes;
    }
    try {
      while (!TURN.tryLock(1, TimeUnit.MILLISECONDS)) {
        pulse.run();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      pulse.run();
      return 0;
    }
    try {
      mark = nextMark(mark);
      Walk large = new Walk(roots, true);
      large.run(enough, pulse);
      return large.bytes;
    } finally {
      TURN.unlock();
    }
  }

  /** An even number that is not 0, and not the one that the work's terms may still carry. */
  private static byte nextMark(byte previous) {
    byte next;
    do {
      next = (byte) MARKS.addAndGet(2);
    } while (next == 0 || next == previous);
    return next;
  }

  private record Cursor(Iterator<?> items) {}

  private final class Walk {
    private final ArrayDeque<Object> pending = new ArrayDeque<>();
    private final Set<Object> known = Collections.newSetFromMap(new IdentityHashMap<>());
    private long bytes;

    /** How many objects in a row have been new. */
    private long run;

    private final boolean marks;

    Walk(List<Object> roots, boolean marks) {
      this.marks = marks;
      roots.forEach(pending::push);
    }

    /** False if it needs marks to go on. */
    boolean run(long enough, Runnable pulse) {
      for (int turn = 1; bytes <= enough && !pending.isEmpty(); turn++) {
        if (!marks && turn > FEW) {
          return false;
        }
        Object next = pending.pop();
        if (next instanceof Cursor cursor) {
          advance(cursor);
        } else if (next instanceof Struct struct) {
          for (int i = struct.arity() - 1; i >= 0; i--) {
            reach(struct.arg(i));
          }
        } else if (isNew(next)) {
          open(next);
        }
        if ((turn & 0xffff) == 0) {
          pulse.run();
        }
      }
      return true;
    }

    private void advance(Cursor cursor) {
      try {
        if (cursor.items().hasNext()) {
          Object item = cursor.items().next();
          pending.push(cursor);
          reach(item);
        }
      } catch (ConcurrentModificationException changing) {
        // Another thread is changing it, so it is not the work's own.
      }
    }

    private void reach(@Nullable Object reached) {
      Object item = reached;
      int variables = 0;
      while (item instanceof Var variable && !variable.isConstrained()) {
        variables++;
        item = variable.ref;
      }
      // A variable has no room for a mark. It counts along with its value.
      if (item instanceof Struct struct) {
        if (isUnmarked(struct)) {
          int parts = struct.arity() + (struct instanceof Struct.Wide ? 5 : 0);
          bytes += variables * (long) VARIABLE + aligned(HEADER + 8 + parts * (long) REFERENCE);
          pending.push(struct);
        }
      } else if (item instanceof Num || item instanceof Textual) {
        Atomic constant = (Atomic) item;
        if (!(item instanceof Atom atom && atom.serial - firstAtom < 0) && isUnmarked(constant)) {
          bytes += variables * (long) VARIABLE + size(constant);
        }
      } else if (item == null) {
        bytes += variables * (long) VARIABLE;
      } else if (!(item instanceof Shared shared && shared.isShared())
          && !(item instanceof Enum<?> || item instanceof Functor || item instanceof Slot)) {
        pending.push(item);
      }
    }

    /** Marks a structure or a constant too. */
    private boolean isUnmarked(Term term) {
      if (!marks) {
        return known.add(term);
      }
      byte old;
      if (term instanceof Struct struct) {
        old = (byte) (struct.notes & ~1);
        struct.notes = (byte) ((struct.notes & 1) | mark);
      } else {
        old = ((Atomic) term).counted;
        ((Atomic) term).counted = mark;
      }
      return old != mark;
    }

    private boolean isNew(Object item) {
      long place = run++;
      boolean isNew =
          (place < STRETCH || place % STRIDE == 0 || item.getClass().isArray())
              ? known.add(item)
              : place % STRETCH > STRIDE || !known.contains(item);
      run = isNew ? run : 0;
      return isNew;
    }

    private void open(Object item) {
      Class<?> type = item.getClass();
      if (type.isArray()) {
        bytes += aligned(HEADER + 4 + width(type.getComponentType()) * Array.getLength(item));
        if (item instanceof Object[] items) {
          pending.push(new Cursor(Arrays.asList(items).iterator()));
        }
      } else if (isOurs(type)) {
        Layout layout = LAYOUTS.get(type);
        bytes += layout.bytes();
        for (Field field : layout.references()) {
          try {
            reach(field.get(item));
          } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
          }
        }
      } else if (type.getClassLoader() == null) {
        openJdk(item);
      }
    }

    private void openJdk(Object item) {
      if (item instanceof Collection<?> items) {
        bytes += ENTRY + items.size() * (item instanceof Set<?> ? ENTRY : 3L * REFERENCE / 2);
        pending.push(new Cursor(items.iterator()));
      } else if (item instanceof Map<?, ?> map) {
        bytes += (1L + map.size()) * ENTRY;
        pending.push(new Cursor(map.keySet().iterator()));
        pending.push(new Cursor(map.values().iterator()));
      } else if (item instanceof CharSequence text) {
        bytes += ENTRY + text.length();
      } else if (item instanceof StringWriter text) {
        bytes += ENTRY + text.getBuffer().capacity();
      } else if (item instanceof BitSet bits) {
        bytes += ENTRY + bits.size() / Byte.SIZE;
      } else if (item instanceof BigInteger number) {
        bytes += size(number);
      } else {
        bytes += aligned(HEADER + 1);
      }
    }
  }

  private static long size(Atomic constant) {
    if (constant instanceof Textual text) {
      return (constant instanceof Atom ? 3L : 2L) * ENTRY + text.text().length();
    } else if (constant instanceof Ratio ratio) {
      return size(ratio.numerator) + size(ratio.denominator);
    }
    return constant instanceof Big big ? size(big.value) : VARIABLE;
  }

  private static long size(BigInteger number) {
    return 2L * ENTRY + number.bitLength() / Byte.SIZE;
  }

  private static long aligned(long bytes) {
    return (bytes + 7) & ~7;
  }

  private static long width(Class<?> type) {
    if (type == long.class || type == double.class) {
      return Long.BYTES;
    } else if (type == byte.class || type == boolean.class) {
      return 1;
    }
    return type == char.class || type == short.class ? Short.BYTES : REFERENCE;
  }

  /** Whether it is a class of the engine's, or code that the engine has compiled. */
  private static boolean isOurs(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader != null && (isEngines(type) || isEngines(loader.getClass()));
  }

  private static boolean isEngines(Class<?> type) {
    return type.getModule() == Census.class.getModule()
        && type.getName().startsWith("dev.extenso.");
  }

  private record Layout(long bytes, List<Field> references) {
    static Layout of(Class<?> type) {
      long bytes = HEADER;
      List<Field> references = new ArrayList<>();
      for (Class<?> level = type; level != null && isOurs(level); level = level.getSuperclass()) {
        for (Field field : level.getDeclaredFields()) {
          if (!Modifier.isStatic(field.getModifiers())) {
            bytes += width(field.getType());
            if (!field.getType().isPrimitive() && !Modifier.isTransient(field.getModifiers())) {
              field.setAccessible(true);
              references.add(field);
            }
          }
        }
      }
      return new Layout(aligned(bytes), references);
    }
  }
}
