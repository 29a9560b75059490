package dev.extenso.search;

import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import org.jspecify.annotations.Nullable;

/** A piece of a search that can run on its own. */
abstract class Task {
  /** The table that it finds answers for. */
  final Table owner;

  Task(Table owner) {
    this.owner = owner;
  }

  /** Installs this task's bindings and choice points, and returns what to run. */
  abstract @Nullable Cont start(Scheduler scheduler, Machine m);
}
