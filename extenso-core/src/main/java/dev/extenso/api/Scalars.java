package dev.extenso.api;

import dev.extenso.term.Num;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads values as the Java types that have no parts. None is rounded to fit, except to a float. */
final class Scalars {
  private static final Map<Class<?>, Function<Value, @Nullable Object>> READERS = new HashMap<>();

  static {
    READERS.put(Long.class, Value::asLong);
    READERS.put(Integer.class, value -> Math.toIntExact(value.asLong()));
    READERS.put(Short.class, value -> BigInteger.valueOf(value.asLong()).shortValueExact());
    // Binary data is a list of bytes from 0 to 255, while a Java byte[] gives them signed.
    READERS.put(
        Byte.class,
        value ->
            value.asLong() >= -128 && value.asLong() < 256 ? (Object) (byte) value.asLong() : null);
    READERS.put(
        BigInteger.class, value -> value instanceof Value.Int whole ? whole.asBigInteger() : null);
    READERS.put(BigDecimal.class, Value::asBigDecimal);
    READERS.put(Double.class, value -> inRange(value, value.asDouble()));
    READERS.put(Float.class, value -> inRange(value, (float) value.asDouble()));
    READERS.put(
        Boolean.class,
        value ->
            value instanceof Value.Truth truth
                ? (Boolean) truth.value()
                : Map.of("true", true, "false", false).get(value.asString()));
    text(String.class, text -> text);
    text(Character.class, text -> text.length() == 1 ? (Object) text.charAt(0) : null);
    text(UUID.class, UUID::fromString);
    text(LocalDate.class, LocalDate::parse);
    text(LocalTime.class, LocalTime::parse);
    text(LocalDateTime.class, LocalDateTime::parse);
    text(OffsetTime.class, OffsetTime::parse);
    text(OffsetDateTime.class, OffsetDateTime::parse);
    text(ZonedDateTime.class, ZonedDateTime::parse);
    text(Instant.class, text -> ZonedDateTime.parse(text).toInstant());
    text(YearMonth.class, YearMonth::parse);
    text(MonthDay.class, MonthDay::parse);
    text(Duration.class, Duration::parse);
    text(Period.class, Period::parse);
    text(ZoneId.class, ZoneId::of);
    text(ZoneOffset.class, ZoneOffset::of);
    READERS.put(
        Year.class,
        value ->
            value instanceof Value.Int
                ? Year.of(Math.toIntExact(value.asLong()))
                : Year.parse(value.asString()));
  }

  private Scalars() {}

  private static void text(Class<?> type, Function<String, @Nullable Object> parser) {
    READERS.put(
        type,
        value ->
            value instanceof Value.Individual own && own.term instanceof Num
                ? null
                : parser.apply(value.asString()));
  }

  private static @Nullable Object inRange(Value value, Number nearest) {
    boolean infinite = value instanceof Value.Real && Double.isInfinite(value.asDouble());
    return Double.isInfinite(nearest.doubleValue()) == infinite ? nearest : null;
  }

  static Class<?> boxed(Class<?> type) {
    return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
  }

  static boolean has(Class<?> type) {
    return type.isEnum() || READERS.containsKey(boxed(type));
  }

  /** Null if the value is none of that type. */
  static @Nullable Object read(Value value, Class<?> type) {
    Function<Value, @Nullable Object> reader = READERS.get(boxed(type));
    try {
      return reader == null ? constant(value.asString(), type) : reader.apply(value);
    } catch (IllegalStateException
        | IllegalArgumentException
        | ArithmeticException
        | DateTimeException unfit) {
      return null;
    }
  }

  /**
   * The constant of that name, or else the only one that differs from it by case and underscores.
   */
  private static @Nullable Object constant(String name, Class<?> type) {
    List<Enum<?>> all = Arrays.asList((Enum<?>[]) type.getEnumConstants());
    for (Enum<?> constant : all) {
      if (constant.name().equals(name)) {
        return constant;
      }
    }
    String plain = RecordShape.plain(name);
    List<Enum<?>> alike =
        all.stream().filter(one -> RecordShape.plain(one.name()).equals(plain)).toList();
    return alike.size() == 1 ? alike.get(0) : null;
  }
}
