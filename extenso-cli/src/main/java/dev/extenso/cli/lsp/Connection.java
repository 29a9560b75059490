package dev.extenso.cli.lsp;

import dev.extenso.cli.editing.EditorService;
import dev.extenso.cli.editing.OpenDocuments;
import dev.extenso.cli.terminal.PromptOutput;
import dev.extenso.cli.terminal.Terminal;
import java.io.BufferedInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.MessageIssue;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.services.LanguageServer;
import org.jspecify.annotations.Nullable;

/**
 * Carries the protocol's messages. One thread reads them; the caller's takes them in order, and
 * publishes diagnostics whenever the editor pauses.
 */
public final class Connection implements EditorService {
  private static final long PAUSE_MILLISECONDS = 100;

  @Override
  public int serve(Terminal terminal, OpenDocuments documents) {
    return new Exchange(terminal, documents).run();
  }

  private static final class Exchange {
    private final Terminal terminal;
    private final Server server;
    private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();
    private final MessageJsonHandler json =
        new MessageJsonHandler(ServiceEndpoints.getSupportedMethods(LanguageServer.class));

    Exchange(Terminal terminal, OpenDocuments documents) {
      this.terminal = terminal;
      this.server = new Server(documents, this::notifyClient);
    }

    int run() {
      Thread reader = new Thread(this::read, "extenso-lsp-input");
      reader.setDaemon(true);
      reader.start();
      try {
        while (!server.hasExited()) {
          Runnable next =
              server.hasNews()
                  ? inbox.poll(PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS)
                  : inbox.take();
          attempt(next == null ? server::publish : next);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return server.status();
    }

    private void attempt(Runnable work) {
      try {
        work.run();
      } catch (PromptOutput.Closed gone) {
        server.exit();
      } catch (RuntimeException | VirtualMachineError fault) {
        log(describe(fault));
      }
    }

    private void read() {
      try {
        new StreamMessageProducer(
            new BufferedInputStream(terminal.in()),
            json,
            (message, issues) -> inbox.add(() -> refuse(message, issues))) {
          @Override
          protected void fireError(Throwable error) {
            inbox.add(
                () ->
                    refuse(
                        null,
                        List.of(
                            new MessageIssue(
                                describe(error), ResponseErrorCode.ParseError.getValue()))));
          }
        }.listen(message -> inbox.add(() -> take(message)));
      } catch (RuntimeException | VirtualMachineError broken) {
        inbox.add(() -> log("the input is not the protocol: " + describe(broken)));
      } finally {
        inbox.add(server::exit);
      }
    }

    private void take(Message message) {
      if (message instanceof NotificationMessage notification) {
        server.hear(notification.getMethod(), notification.getParams());
      } else if (message instanceof RequestMessage request) {
        ResponseMessage response = new ResponseMessage();
        response.setRawId(request.getRawId());
        try {
          response.setResult(server.answer(request.getMethod(), request.getParams()));
        } catch (ResponseErrorException refused) {
          response.setError(refused.getResponseError());
        } catch (RuntimeException | VirtualMachineError fault) {
          response.setError(
              new ResponseError(ResponseErrorCode.InternalError, describe(fault), null));
        }
        send(response);
      }
    }

    /** Answers a malformed request, or text that is no message at all. */
    private void refuse(@Nullable Message message, List<MessageIssue> issues) {
      MessageIssue issue = issues.get(0);
      log("a message is malformed: " + issue.getText());
      // A request looks like a notification if the reading stopped before its id.
      JsonRpcMethod method =
          message instanceof NotificationMessage cut
              ? json.getJsonRpcMethod(cut.getMethod())
              : null;
      if (message == null
          || message instanceof RequestMessage
          || (method != null && !method.isNotification())) {
        ResponseMessage response = new ResponseMessage();
        response.setRawId(message instanceof RequestMessage request ? request.getRawId() : null);
        response.setError(new ResponseError(issue.getIssueCode(), issue.getText(), null));
        send(response);
      }
    }

    private void notifyClient(String method, Object parameters) {
      NotificationMessage notification = new NotificationMessage();
      notification.setMethod(method);
      notification.setParams(parameters);
      send(notification);
    }

    /** The text is written as it was counted, even if it has half a surrogate pair. */
    private void send(Message message) {
      byte[] body = json.serialize(message).getBytes(StandardCharsets.UTF_8);
      terminal
          .out()
          .print(
              "Content-Length: "
                  + body.length
                  + "\r\n\r\n"
                  + new String(body, StandardCharsets.UTF_8));
      terminal.out().flush();
    }

    private void log(String line) {
      terminal.err().println("error: " + line);
      terminal.err().flush();
    }

    private static String describe(Throwable fault) {
      return Objects.requireNonNullElse(fault.getMessage(), fault.toString())
          .lines()
          .findFirst()
          .orElse("");
    }
  }
}
