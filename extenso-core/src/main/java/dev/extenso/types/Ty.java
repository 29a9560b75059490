package dev.extenso.types;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type while it is being inferred. */
abstract sealed class Ty {
  /** For an open type that is not yet known to be a predicate's, this says nothing. */
  TypeReason origin;

  Ty(TypeReason origin) {
    this.origin = origin;
  }

  /** {@code i}. */
  static final class Individual extends Ty {
    Individual(TypeReason origin) {
      super(origin);
    }
  }

  /** {@code o}. */
  static final class Truth extends Ty {
    Truth(TypeReason origin) {
      super(origin);
    }
  }

  static final class Arrow extends Ty {
    final Ty parameter;
    final Ty result;

    Arrow(Ty parameter, Ty result, TypeReason origin) {
      super(origin);
      this.parameter = parameter;
      this.result = result;
    }
  }

  /** A variable of a declared type, as the predicate's own clauses see it. */
  static final class Rigid extends Ty {
    final int index;

    Rigid(int index, TypeReason origin) {
      super(origin);
      this.index = index;
    }
  }

  /** What an open type is the type of. When two meet, the later constant wins. */
  enum Role {
    ANY,
    /**
     * An argument of {@code call/N}. The callee may turn out to be a name that expects a term, so
     * only firm evidence makes this a predicate type.
     */
    CALL_ARGUMENT,
    /** An argument of {@code P(X)}. */
    APPLIED_ARGUMENT
  }

  /** A type that is not known yet. */
  static final class Open extends Ty {
    private static final TypeReason NONE = new TypeReason(TypeReason.Cause.GIVEN, null, null);

    @Nullable Ty bound;
    Role role;

    /** Whether it is known to be {@code o} or an arrow. */
    boolean predicate;

    @Nullable List<TypeConstraint> waiting;

    Open(Role role) {
      super(NONE);
      this.role = role;
    }
  }

  static Open open() {
    return new Open(Role.ANY);
  }

  /** A predicate type of unknown arity. */
  static Open somePredicate(TypeReason origin) {
    Open open = open();
    open.predicate = true;
    open.origin = origin;
    return open;
  }

  static List<Ty> open(int count, Role role) {
    List<Ty> types = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      types.add(new Open(role));
    }
    return types;
  }

  static Ty arrows(List<Ty> parameters, Ty result, TypeReason origin) {
    Ty type = result;
    for (int i = parameters.size() - 1; i >= 0; i--) {
      type = new Arrow(parameters.get(i), type, origin);
    }
    return type;
  }

  /** What this type stands for now. */
  final Ty find() {
    Ty root = this;
    while (root instanceof Open open && open.bound != null) {
      root = open.bound;
    }
    Ty step = this;
    while (step instanceof Open open && open.bound != null) {
      step = open.bound;
      open.bound = root;
    }
    return root;
  }

  final boolean isPredicate() {
    Ty type = find();
    return type instanceof Open open
        ? open.predicate
        : type instanceof Truth || type instanceof Arrow;
  }

  /** Whether it may still become {@code i} or a predicate type. */
  final boolean isUndecided() {
    return find() instanceof Open open && !open.predicate;
  }

  final boolean isCallArgument() {
    return find() instanceof Open open && !open.predicate && open.role == Role.CALL_ARGUMENT;
  }

  final boolean isFirm() {
    return find().origin.cause().firm;
  }

  /** The parameters known so far. */
  final List<Ty> parameters() {
    List<Ty> parameters = new ArrayList<>();
    for (Ty type = find(); type instanceof Arrow arrow; type = arrow.result.find()) {
      parameters.add(arrow.parameter);
    }
    return parameters;
  }

  /** What follows the known parameters: {@code o} if the arity is known, else an open type. */
  final Ty end() {
    Ty type = find();
    while (type instanceof Arrow arrow) {
      type = arrow.result.find();
    }
    return type;
  }
}
