package dev.extenso.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.term.Atom;
import dev.extenso.term.Num;
import dev.extenso.term.Order;
import dev.extenso.term.Real;
import dev.extenso.term.Slot;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Reading what {@code writeq} wrote gives the same term. */
class RoundTripTest {
  private static final List<String> NAMES =
      List.of(
          "a", "f", "e", "B", "", " ", "-", "-", "+", "*", "^", "**", "=", ",", "|", ";", ":-",
          "\\+", "mod", "dynamic", "[]", "{}", "[|]", ".", "$", "!", "<-", "←", "é", "/*", "%", "'",
          "pre", "post", "left", "odd one", "#", "#!");

  private static Operators operators() {
    Operators operators = new Operators();
    operators.declare(500, Operator.Type.FY, Atom.of("pre"));
    operators.declare(500, Operator.Type.YF, Atom.of("post"));
    operators.declare(200, Operator.Type.YFX, Atom.of("left"));
    operators.declare(700, Operator.Type.XFX, Atom.of("odd one"));
    operators.declare(100, Operator.Type.XF, Atom.of("#"));
    return operators;
  }

  @Property(seed = "2013", tries = 20_000)
  void termsReadBack(@ForAll("terms") Term term, @ForAll boolean spacing) {
    Operators operators = operators();
    String text = TermWriter.writeq(operators).spacing(spacing).write(term);
    Term back = Reading.term(TermWriter.withFullStop(text), operators);
    assertThat(Order.identical(back, term)).as("%s read as %s", text, back).isTrue();
  }

  @Property(seed = "2013", tries = 5_000)
  void floatsReadBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits);
    assertThat(Numbers.parse(Numbers.format(value))).isEqualTo(new Real(value));
  }

  @Provide
  Arbitrary<Term> terms() {
    return Arbitraries.randomValue(
        random -> {
          Map<Term, Term> renamed = new HashMap<>();
          return Terms.map(
              term(random, 1 + random.nextInt(4)),
              slot -> renamed.computeIfAbsent(slot, unused -> new Slot(renamed.size())));
        });
  }

  private static Term term(Random random, int depth) {
    String name = NAMES.get(random.nextInt(NAMES.size()));
    if (depth > 0 && random.nextInt(5) > 0) {
      Term[] args = new Term[1 + random.nextInt(9) / 4];
      for (int i = 0; i < args.length; i++) {
        args[i] = term(random, depth - 1);
      }
      return Struct.of(name, args);
    }
    return switch (random.nextInt(10)) {
      case 0, 1 -> Num.of(BigInteger.valueOf(random.nextInt(5) - 2));
      case 2 -> Num.of(new BigInteger(70, random).subtract(new BigInteger(70, random)));
      case 3 -> new Real(random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20));
      case 4 -> new Slot(random.nextInt(3));
      case 5 -> random.nextBoolean() ? new Str(text(random)) : Atom.of(text(random));
      default -> Atom.of(name);
    };
  }

  private static String text(Random random) {
    int[] codes = random.ints(random.nextInt(4), 0, random.nextBoolean() ? 256 : 0x20000).toArray();
    return new String(codes, 0, codes.length);
  }
}
