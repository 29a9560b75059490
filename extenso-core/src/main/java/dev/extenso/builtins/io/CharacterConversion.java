package dev.extenso.builtins.io;

import dev.extenso.builtins.flags.Flags;
import dev.extenso.machine.Machine;
import dev.extenso.machine.SessionState;
import dev.extenso.term.Atom;
import dev.extenso.term.Term;
import java.util.LinkedHashMap;
import java.util.Map;

/** A session's table for {@code char_conversion/2}. */
final class CharacterConversion implements SessionState.Inherited {
  final Map<Integer, Integer> table = new LinkedHashMap<>();

  static CharacterConversion of(Machine m) {
    CharacterConversion known = m.session.state(CharacterConversion.class);
    return known != null
        ? known
        : m.session.set(CharacterConversion.class, new CharacterConversion());
  }

  /** The conversions that reading applies: none unless the flag is on. */
  static Map<Integer, Integer> active(Machine m) {
    Term flag = Flags.of(m.session).get("char_conversion");
    return flag == Atom.TRUE || (flag instanceof Atom atom && atom.name.equals("on"))
        ? of(m).table
        : Map.of();
  }

  @Override
  public CharacterConversion fork() {
    CharacterConversion copy = new CharacterConversion();
    copy.table.putAll(table);
    return copy;
  }
}
