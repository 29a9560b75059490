package dev.extenso.machine;

import dev.extenso.core.Modules;
import dev.extenso.syntax.Operators;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state that outlives a query: dynamic predicates, operators, flags, streams and tables. One
 * thread uses it at a time. Any number of threads may {@link #fork} one that no query is using.
 */
public final class SessionState {
  /** State that a fork starts with a copy of. Other state starts afresh. */
  public interface Inherited {
    /** An independent copy, of the same class. This must not change the original. */
    Inherited fork();
  }

  /** State that is worked out from the procedures, and can be again. */
  public interface Derived {}

  public final Procedures procedures;
  public final Host host;
  public final Lookup lookup;
  private final Map<Class<?>, Object> states = new HashMap<>();

  /** The dynamic predicates. This is a field, not a {@link #state}, because every call needs it. */
  public final Inherited database;

  public SessionState(Procedures procedures, Host host, Inherited database, Modules modules) {
    this.lookup = new Lookup(this, modules);
    this.procedures = procedures;
    this.host = host;
    this.database = database;
  }

  /** The state of some kind, or null if it was never set. */
  public <T> @Nullable T state(Class<T> kind) {
    return kind.cast(states.get(kind));
  }

  public <T> T set(Class<T> kind, T state) {
    states.put(kind, state);
    return state;
  }

  /** The operator table. It may be shared with other sessions: to change it, set a changed copy. */
  public Operators operators() {
    Operators operators = state(Operators.class);
    return operators == null ? set(Operators.class, new Operators()) : operators;
  }

  public SessionState fork(Host newHost) {
    SessionState fork = new SessionState(procedures, newHost, database.fork(), lookup.modules());
    for (Map.Entry<Class<?>, Object> entry : states.entrySet()) {
      if (entry.getValue() instanceof Inherited inherited) {
        fork.states.put(entry.getKey(), inherited.fork());
      } else if (entry.getValue() instanceof Operators) {
        fork.states.put(entry.getKey(), entry.getValue());
      }
    }
    return fork;
  }

  /**
   * This session, carried on with other procedures. What it had learnt of the old ones is left out.
   */
  public SessionState movedTo(Procedures others, Modules modules) {
    SessionState moved = new SessionState(others, host, database, modules);
    for (Map.Entry<Class<?>, Object> entry : states.entrySet()) {
      if (!(entry.getValue() instanceof Derived)) {
        moved.states.put(entry.getKey(), entry.getValue());
      }
    }
    return moved;
  }

  /** Closes the state that holds resources, such as open files. */
  public void close() throws Exception {
    for (Object state : states.values()) {
      if (state instanceof AutoCloseable resource) {
        resource.close();
      }
    }
  }
}
