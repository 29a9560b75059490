package dev.extenso.fd;

/** Takes one variable's value, once it has one, from the domains of the others. */
final class AllDifferent extends Propagator {
  private final IntVar[] variables;
  private final int own;

  private AllDifferent(Statement statement, IntVar[] variables, int own) {
    super(statement);
    this.variables = variables;
    this.own = own;
  }

  static void post(Statement statement, IntVar[] variables) {
    for (int i = 0; i < variables.length; i++) {
      statement.add(new AllDifferent(statement, variables, i));
    }
  }

  @Override
  void attach() {
    variables[own].watch(IntVar.Event.FIXED, this);
  }

  @Override
  boolean propagate() {
    if (!variables[own].isFixed()) {
      return true;
    }
    Endpoint value = variables[own].min();
    for (int i = 0; i < variables.length; i++) {
      if (i != own && !variables[i].remove(value)) {
        return false;
      }
    }
    return retire();
  }
}
