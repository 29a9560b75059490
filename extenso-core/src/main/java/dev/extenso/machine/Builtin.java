package dev.extenso.machine;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a public static method of a public class as a built-in predicate. The method takes the
 * {@link Machine} and then one dereferenced {@code Term} for each argument. Either it
 *
 * <ul>
 *   <li>returns {@code boolean} or {@code void}, and has at most one answer. Compiled code calls it
 *       directly; or it
 *   <li>takes a last parameter {@code Cont next} and returns what to run: {@code next} to succeed,
 *       null to fail, or the result of {@link Machine#call} or {@link Machine#alternatives}. Its
 *       answers must be finitely many, since fair search cannot interrupt it: endless generators
 *       are written in Extenso. A {@link Mode} parameter before {@code next} gets the caller's
 *       mode.
 * </ul>
 *
 * <p>It reports an error by throwing a {@code PrologError}. An argument of a predicate type arrives
 * as a term for {@link Machine#call}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Builtin {
  /** The name, or several for synonyms. One that starts with {@code $} is not for users. */
  String[] name();

  /** The type, as in {@code "i -> o -> i -> o"}. Empty means that every argument is {@code i}. */
  String type() default "";

  /** What it does itself, apart from what its arguments of predicate types do. */
  Effect effect() default Effect.PURE;

  /** What else is true of it. */
  Trait[] traits() default {};

  /** One line for the reference page and {@code help/1}. */
  String doc();

  /** A goal that shows its use. */
  String example() default "";

  /** What {@code extenso query} prints for the example, output included. The tests check it. */
  String answer() default "true";
}
