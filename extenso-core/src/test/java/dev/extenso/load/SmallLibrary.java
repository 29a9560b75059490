package dev.extenso.load;

import dev.extenso.core.Signatures;
import dev.extenso.core.Type;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Parser;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.Source;
import dev.extenso.types.TypeSyntax;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A few signatures, so that the checker's tests do not change with the library. */
public final class SmallLibrary implements Signatures {
  private final Map<Functor, Type> types = new LinkedHashMap<>();

  public SmallLibrary() {
    add("o", "nl");
    add("i -> o", "write", "atom", "assertz", "retract", "empty");
    add("i -> i -> o", "is", "<", ">", "succ", "member", "append", "phrase", "clause", "=..");
    add("i -> i -> i -> o", "append", "phrase", "bagof", "setof");
    add("o -> o", "\\+", "not", "once", "minimal", "complete");
    add("o -> i -> o", "minimize");
    add("i -> o -> i -> o", "findall", "aggregate_all");
    add("i -> i -> o -> i -> o", "$bagof", "$setof");
    add("o -> i -> o -> o", "catch");
    add("(i -> o) -> i -> o", "maplist", "size");
    add("(i -> i -> o) -> i -> i -> o", "maplist");
    add("(A -> A -> o) -> A -> A -> o", "tc");
    add("(A -> o) -> (A -> o) -> o", "subrelation", "same_relation");
  }

  private void add(String text, String... names) {
    Type type = TypeSyntax.read(new Parser(new Source("", text), new Operators(), d -> {}).goal());
    for (String name : names) {
      types.put(Functor.of(name, type.parameters().size()), type);
    }
  }

  @Override
  public Type typeOf(Functor name) {
    return types.get(name);
  }

  @Override
  public List<Functor> named(Atom name) {
    return types.keySet().stream().filter(functor -> functor.name == name).toList();
  }

  @Override
  public List<Functor> all() {
    return List.copyOf(types.keySet());
  }
}
