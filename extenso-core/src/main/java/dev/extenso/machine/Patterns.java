package dev.extenso.machine;

import dev.extenso.term.Copying;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Matches and instantiates terms with slots. Each method is written out for each class of
 * structure, which spares an array and keeps the JIT from inlining the recursion into its callers.
 */
final class Patterns {
  private Patterns() {}

  static boolean match(Bindings m, Term pattern, Term term, @Nullable Term[] frame, int room) {
    if (pattern instanceof Slot slot) {
      Term known = frame[slot.index];
      if (known != null) {
        return m.unify(known, term);
      }
      frame[slot.index] = term;
      return true;
    }
    if (room == 0
        || !(pattern instanceof Struct shape)
        || shape.ground
        || shape.shares()
        || !(term.deref() instanceof Struct struct)) {
      return m.unify(term, m.build(pattern, frame));
    }
    int less = room - 1;
    if (shape.functor != struct.functor) {
      return false;
    } else if (shape instanceof Struct.S2 p && struct instanceof Struct.S2 q) {
      return match(m, p.a0, q.a0, frame, less) && match(m, p.a1, q.a1, frame, less);
    } else if (shape instanceof Struct.S1 p && struct instanceof Struct.S1 q) {
      return match(m, p.a0, q.a0, frame, less);
    } else if (shape instanceof Struct.S3 p && struct instanceof Struct.S3 q) {
      return match(m, p.a0, q.a0, frame, less)
          && match(m, p.a1, q.a1, frame, less)
          && match(m, p.a2, q.a2, frame, less);
    }
    for (int i = 0; i < shape.functor.arity; i++) {
      if (!match(m, shape.arg(i), struct.arg(i), frame, less)) {
        return false;
      }
    }
    return true;
  }

  static Term build(Bindings m, Term pattern, @Nullable Term[] frame, int room) {
    if (pattern instanceof Slot slot) {
      Term known = frame[slot.index];
      if (known == null) {
        known = m.newVar();
        frame[slot.index] = known;
      }
      return known;
    }
    if (!(pattern instanceof Struct shape) || shape.ground) {
      return pattern;
    }
    if (shape.hasIdentity()) {
      return shape.isMutable() ? shape : buildMutable(m, shape, frame, room);
    }
    if (room == 0 || shape.shares()) {
      return buildLarge(m, shape, frame);
    }
    int less = room - 1;
    Functor functor = shape.functor;
    if (shape instanceof Struct.S2 p) {
      return Struct.of(functor, build(m, p.a0, frame, less), build(m, p.a1, frame, less));
    } else if (shape instanceof Struct.S1 p) {
      return new Struct.S1(functor, build(m, p.a0, frame, less));
    } else if (shape instanceof Struct.S3 p) {
      return new Struct.S3(
          functor,
          build(m, p.a0, frame, less),
          build(m, p.a1, frame, less),
          build(m, p.a2, frame, less));
    } else if (shape instanceof Struct.S4 p) {
      return new Struct.S4(
          functor,
          build(m, p.a0, frame, less),
          build(m, p.a1, frame, less),
          build(m, p.a2, frame, less),
          build(m, p.a3, frame, less));
    }
    Term[] args = new Term[functor.arity];
    for (int i = 0; i < args.length; i++) {
      args[i] = build(m, shape.arg(i), frame, less);
    }
    return new Struct.Wide(functor, args);
  }

  private static Term buildMutable(Bindings m, Struct shape, @Nullable Term[] frame, int room) {
    if (room == 0 || shape.shares()) {
      return buildLarge(m, shape, frame);
    }
    Term[] args = new Term[shape.arity()];
    for (int i = 0; i < args.length; i++) {
      args[i] = build(m, shape.arg(i), frame, room - 1);
    }
    return Struct.of(shape.functor, args).asMutable();
  }

  private static Term buildLarge(Bindings m, Struct pattern, @Nullable Term[] frame) {
    Copying copying =
        new Copying() {
          @Override
          protected boolean enters(Struct struct) {
            return !struct.ground && !struct.isMutable();
          }

          @Override
          protected Struct finish(Struct original, Struct copy) {
            return original.hasIdentity() ? copy.asMutable() : copy;
          }

          @Override
          protected Term leaf(Term term) {
            return build(m, term, frame, 0);
          }
        };
    Term built = copying.of(pattern);
    m.charge(copying.work());
    return built;
  }
}
