package dev.extenso.engine;

import dev.extenso.machine.Code;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.OutsideText;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Variant;
import dev.extenso.store.Database;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.Term;
import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Calls a predicate of the host's, reading its tuples one at a time. */
final class ExternalProcedure extends Procedure {
  private final External external;
  private final boolean temporary;

  ExternalProcedure(Functor name, External external, boolean temporary) {
    super(name);
    this.external = external;
    this.temporary = temporary;
  }

  @Override
  public boolean isTemporary() {
    return temporary;
  }

  @Override
  public Code link(Variant variant) {
    return new Code() {
      @Override
      public @Nullable Cont enter(Machine m, Term[] args, Cont next) {
        m.fuel--;
        Database.of(m.session).watchRun(m);
        m.checkLimits();
        for (int i = 0; i < args.length; i++) {
          args[i] = args[i].deref();
        }
        Iterator<Term[]> tuples = external.call(args);
        return new Cont() {
          @Override
          public @Nullable Cont run(Machine machine) {
            m.checkLimits();
            if (!tuples.hasNext()) {
              return null;
            }
            Term[] tuple = tuples.next();
            for (int i = 0; i < tuple.length; i++) {
              // What the host hands back as it was given is still the program's own.
              if (!Order.identical(tuple[i], args[i])) {
                OutsideText.of(m.session).note(tuple[i]);
              }
            }
            m.push(this);
            return m.unify(
                    TabledSearch.template(Arrays.asList(args)),
                    m.copy(TabledSearch.template(Arrays.asList(tuple))))
                ? next
                : null;
          }
        };
      }
    };
  }
}
