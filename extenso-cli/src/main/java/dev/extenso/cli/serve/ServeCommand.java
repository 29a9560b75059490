package dev.extenso.cli.serve;

import dev.extenso.cli.options.Invocation;
import dev.extenso.cli.options.Option;
import dev.extenso.cli.options.UsageException;
import dev.extenso.cli.terminal.Terminal;
import java.io.IOException;
import java.net.BindException;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.function.BiConsumer;

/** {@code extenso serve}, which runs until its thread is interrupted. */
public final class ServeCommand implements BiConsumer<Invocation, Terminal> {
  private static final int USUAL_PORT = 8013;

  @Override
  public void accept(Invocation invocation, Terminal terminal) {
    Sandbox sandbox =
        new Sandbox(
            Objects.requireNonNullElse(
                invocation.timeout(Option.SERVE_TIMEOUT), Sandbox.DEFAULT.time()),
            Objects.requireNonNullElse(
                invocation.memory(Option.SERVE_MEMORY), Sandbox.DEFAULT.bytes()),
            Sandbox.DEFAULT.idle(),
            invocation.value(Option.DIALECT, "extenso").equals("swi"));
    try (Playground playground = open(invocation, sandbox)) {
      terminal.out().println("The playground is at " + playground.url() + " until Ctrl-C.");
      terminal.out().flush();
      new CountDownLatch(1).await();
    } catch (BindException refused) {
      throw new UsageException(
          "cannot listen on port " + invocation.port() + ": " + refused.getMessage(),
          "choose another with --port N; 0 takes any that is free.");
    } catch (IOException e) {
      throw new UsageException(
          "the playground cannot start: " + e.getMessage(),
          "it needs the folder extras that comes with extenso.jar, and a loopback interface.");
    } catch (InterruptedException controlC) {
      Thread.currentThread().interrupt();
    }
  }

  private static Playground open(Invocation invocation, Sandbox sandbox) throws IOException {
    if (invocation.has(Option.PORT)) {
      return new Playground(invocation.port(), sandbox);
    }
    try {
      return new Playground(USUAL_PORT, sandbox);
    } catch (BindException taken) {
      return new Playground(0, sandbox);
    }
  }
}
