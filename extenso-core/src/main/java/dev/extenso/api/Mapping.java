package dev.extenso.api;

import dev.extenso.term.Functor;
import dev.extenso.term.Oversight;
import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Turns values into the host's own types, as {@link Value#as} documents. One serves the answers of
 * one query, on one thread.
 */
final class Mapping {
  static final String WHEN = " while converting an answer";

  /** How deeply records and collections may nest. A record's own methods recurse, too. */
  private static final int DEEPEST = 200;

  private static final Set<Class<?>> CONTAINERS =
      Set.of(
          Optional.class,
          List.class,
          Collection.class,
          Iterable.class,
          Set.class,
          Map.class,
          Map.Entry.class);

  private final Map<Class<?>, RecordShape> shapes = new HashMap<>();
  private @Nullable List<String> variables;
  private long turns;

  /** Where a value goes: a name for messages, and how deeply it is nested. */
  private record Place(String name, int depth) {
    Place in(String inner) {
      if (depth == DEEPEST) {
        throw new IllegalStateException(
            name + ": the value is nested more than " + DEEPEST + " deep");
      }
      return new Place(inner, depth + 1);
    }
  }

  static List<String> names(List<String> variables, Set<String> parameters) {
    List<String> names = new ArrayList<>(variables);
    names.addAll(new TreeSet<>(parameters));
    return names;
  }

  /** Refuses a record that no answer with these names could fill. */
  static void check(Class<?> type, List<String> variables, Set<String> parameters) {
    new RecordShape(type).variables(names(variables, parameters));
    check(type, type.getSimpleName(), new HashSet<>());
  }

  private static void check(Type type, String place, Set<Class<?>> seen) {
    Class<?> raw = raw(type);
    if (raw.isRecord() && seen.add(raw)) {
      RecordShape shape = new RecordShape(raw);
      for (int i = 0; i < shape.components.size(); i++) {
        check(shape.components.get(i).getGenericType(), shape.place(i), seen);
      }
    } else if (raw.isArray() || CONTAINERS.contains(raw)) {
      check(argument(type, 0), place, seen);
      check(argument(type, 1), place, seen);
    } else if (!(raw.isRecord() || isValue(raw) || Scalars.has(raw))) {
      throw unknown(raw, place);
    }
  }

  <T> T answer(Answer answer, Class<T> type) {
    RecordShape shape = shapes.computeIfAbsent(type, RecordShape::new);
    List<String> names = variables == null ? shape.variables(answer.names()) : variables;
    variables = names;
    List<Value> parts = new ArrayList<>();
    for (String name : names) {
      parts.add(answer.variableOrParameter(name));
    }
    return type.cast(record(parts, shape, new Place(type.getSimpleName(), 0)));
  }

  @SuppressWarnings("unchecked") // Class.cast would refuse a boxed value for a primitive type.
  <T> T whole(Value value, Class<T> type, String name) {
    Place place = new Place(name, 0);
    Object converted = convert(value, type, place);
    if (converted == null) {
      throw unfit(value, type, place);
    }
    return (T) converted;
  }

  private @Nullable Object convert(Value value, Type type, Place place) {
    Oversight.pace(turns++);
    Class<?> raw = raw(type);
    boolean absent = value instanceof Value.Atom && value.asString().equals("null");
    if (raw == Optional.class) {
      return absent || value instanceof Value.Variable
          ? Optional.empty()
          : Optional.ofNullable(convert(value, argument(type, 0), place));
    } else if (raw.isInstance(value)) {
      return value;
    } else if (absent && raw != String.class && !raw.isPrimitive() && !isValue(raw)) {
      return raw.isEnum() ? Scalars.read(value, raw) : null;
    }
    Object converted;
    if (Scalars.has(raw)) {
      converted = Scalars.read(value, raw);
    } else if (raw.isRecord() || raw == Map.Entry.class) {
      List<Value> parts = parts(value);
      converted = parts == null ? null : row(parts, type, place);
    } else if (raw.isArray() || CONTAINERS.contains(raw)) {
      converted = collection(value, type, place.in(place.name));
    } else if (isValue(raw)) {
      converted = null;
    } else {
      throw unknown(raw, place.name);
    }
    if (converted == null) {
      throw unfit(value, raw, place);
    }
    return converted;
  }

  /** The items of a list, or the arguments of another structure; else null. */
  private static @Nullable List<Value> parts(Value value) {
    if (value.isList()) {
      return value.asList();
    }
    return value instanceof Value.Compound compound && !compound.term.is(Functor.CONS)
        ? compound.arguments()
        : null;
  }

  /** A record or an entry, or null if the parts are too few or too many. */
  private @Nullable Object row(List<Value> parts, Type type, Place place) {
    if (raw(type) == Map.Entry.class) {
      Place inner = place.in(place.name);
      return parts.size() != 2
          ? null
          : new AbstractMap.SimpleImmutableEntry<>(
              convert(parts.get(0), argument(type, 0), inner),
              convert(parts.get(1), argument(type, 1), inner));
    }
    RecordShape shape = shapes.computeIfAbsent(raw(type), RecordShape::new);
    return parts.size() == shape.components.size() ? record(parts, shape, place) : null;
  }

  private Object record(List<Value> parts, RecordShape shape, Place place) {
    @Nullable Object[] values = new Object[parts.size()];
    for (int i = 0; i < values.length; i++) {
      RecordComponent component = shape.components.get(i);
      values[i] = convert(parts.get(i), component.getGenericType(), place.in(shape.place(i)));
    }
    return shape.make(values);
  }

  private @Nullable Object collection(Value value, Type type, Place place) {
    List<Value> members =
        value instanceof Relation relation
            ? members(relation, type, place)
            : value.isList() ? value.asList() : null;
    if (members == null) {
      return null;
    }
    Class<?> raw = raw(type);
    if (raw == Map.class) {
      return map(members, type, place);
    }
    List<@Nullable Object> items = new ArrayList<>();
    for (Value member : members) {
      items.add(convert(member, argument(type, 0), place));
    }
    if (!raw.isArray()) {
      return raw == Set.class
          ? Collections.unmodifiableSet(new LinkedHashSet<>(items))
          : Collections.unmodifiableList(items);
    }
    Object array = Array.newInstance(raw.getComponentType(), items.size());
    for (int i = 0; i < items.size(); i++) {
      Array.set(array, i, items.get(i));
    }
    return array;
  }

  /** Each tuple as a list; one of a single value is that value, unless a record is wanted. */
  private static List<Value> members(Relation relation, Type type, Place place) {
    if (relation.isOpen()) {
      throw new IllegalStateException(
          place.name
              + ": "
              + relation.brief()
              + " may have more tuples; ask for closed() or minimal() answers");
    }
    Class<?> item = raw(argument(type, 0));
    boolean rows = item.isRecord() && item.getRecordComponents().length == 1;
    List<Value> members = new ArrayList<>();
    for (List<Value> tuple : relation.tuples()) {
      members.add(tuple.size() == 1 && !rows ? tuple.get(0) : Value.of(tuple));
    }
    return members;
  }

  private @Nullable Object map(List<Value> pairs, Type type, Place place) {
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (Value pair : pairs) {
      List<Value> parts = parts(pair);
      if (parts == null || parts.size() != 2) {
        return null;
      }
      Object key = convert(parts.get(0), argument(type, 0), place);
      if (map.containsKey(key)) {
        throw new IllegalStateException(
            place.name + ": the key " + parts.get(0).brief() + " occurs twice");
      }
      map.put(key, convert(parts.get(1), argument(type, 1), place));
    }
    return Collections.unmodifiableMap(map);
  }

  private static boolean isValue(Class<?> type) {
    return type == Object.class || Value.class.isAssignableFrom(type);
  }

  /** A type's class. A type variable is refused, since any value might break its promise. */
  private static Class<?> raw(Type type) {
    if (type instanceof ParameterizedType generic) {
      return (Class<?>) generic.getRawType();
    } else if (type instanceof WildcardType wildcard) {
      return raw(wildcard.getUpperBounds()[0]);
    } else if (type instanceof GenericArrayType array) {
      return raw(array.getGenericComponentType()).arrayType();
    }
    if (type instanceof Class<?> plain) {
      return plain;
    }
    throw new IllegalArgumentException("no value converts to the type variable " + type);
  }

  /** The type of a container's items, or of a map's keys and values. Object if it is not given. */
  private static Type argument(Type type, int position) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      return position < arguments.length ? arguments[position] : Object.class;
    } else if (type instanceof WildcardType wildcard) {
      return argument(wildcard.getUpperBounds()[0], position);
    } else if (type instanceof GenericArrayType array) {
      return array.getGenericComponentType();
    }
    return raw(type).isArray() ? raw(type).getComponentType() : Object.class;
  }

  private static IllegalArgumentException unknown(Class<?> type, String place) {
    return new IllegalArgumentException(place + ": no value converts to " + type.getTypeName());
  }

  private static IllegalStateException unfit(Value value, Class<?> type, Place place) {
    String wanted =
        type.getSimpleName()
            + (type.isEnum() ? " " + Arrays.toString(type.getEnumConstants()) : "");
    return new IllegalStateException(
        place.name
            + ": "
            + (value instanceof Value.Variable ? "an unbound variable" : value.brief())
            + " does not fit the type "
            + wanted);
  }
}
