package dev.extenso.cli.lsp;

import dev.extenso.cli.editing.Document;
import dev.extenso.cli.editing.LineTable;
import dev.extenso.cli.editing.OpenDocuments;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceFoldersChangeEvent;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/** The protocol's lifecycle, and what each message does. */
final class Server {
  private final OpenDocuments documents;
  private final BiConsumer<String, Object> client;

  /** What the editor shows for each document. */
  private final Map<String, PublishDiagnosticsParams> published = new HashMap<>();

  /** The documents whose diagnostics may be out of date. */
  private final Set<String> stale = new LinkedHashSet<>();

  /** Null until the editor has said what it can show. */
  private @Nullable Replies replies;

  private boolean shutDown;
  private boolean exited;

  Server(OpenDocuments documents, BiConsumer<String, Object> client) {
    this.documents = documents;
    this.client = client;
  }

  void exit() {
    exited = true;
  }

  boolean hasExited() {
    return exited;
  }

  int status() {
    return shutDown ? 0 : 1;
  }

  /**
   * The result of a request.
   *
   * @throws ResponseErrorException if the protocol calls for an error
   */
  @Nullable Object answer(String method, @Nullable Object parameters) {
    boolean first = method.equals("initialize");
    if (shutDown || (first && replies != null)) {
      throw error(
          ResponseErrorCode.InvalidRequest,
          "the server has been " + (shutDown ? "shut down" : "initialized"));
    } else if (first) {
      return initialize(as(InitializeParams.class, parameters));
    }
    Replies to = replies;
    if (to == null) {
      throw error(ResponseErrorCode.ServerNotInitialized, "initialize must come first");
    }
    return switch (method) {
      case "shutdown" -> {
        shutDown = true;
        stale.clear();
        yield null;
      }
      case "textDocument/hover" -> at(parameters, to::hover);
      case "textDocument/definition" -> at(parameters, to::definition);
      case "textDocument/documentHighlight" -> at(parameters, to::highlights);
      case "textDocument/completion" -> at(parameters, to::completions);
      case "textDocument/references" -> {
        ReferenceParams asked = as(ReferenceParams.class, parameters);
        boolean defining = asked.getContext() == null || asked.getContext().isIncludeDeclaration();
        yield at(
            parameters,
            (document, offset) -> to.references(document, offset, defining, this::warnOfLimit));
      }
      case "textDocument/documentSymbol" -> {
        Document document = find(as(DocumentSymbolParams.class, parameters).getTextDocument());
        yield document == null ? null : to.symbols(document);
      }
      default -> throw error(ResponseErrorCode.MethodNotFound, method + " is not supported");
    };
  }

  private void warnOfLimit() {
    client.accept(
        "window/showMessage",
        new MessageParams(
            MessageType.Warning,
            "The folder is too large to search in full, so references may be missing."));
  }

  private @Nullable Object at(
      @Nullable Object parameters, BiFunction<Document, Integer, @Nullable Object> reply) {
    TextDocumentPositionParams asked = as(TextDocumentPositionParams.class, parameters);
    Document document = find(asked.getTextDocument());
    Position position = as(Position.class, asked.getPosition());
    return document == null
        ? null
        : reply.apply(document, offset(new LineTable(document.text()), position));
  }

  private static int offset(LineTable lines, Position position) {
    return lines.offset(position.getLine(), position.getCharacter());
  }

  private @Nullable Document find(@Nullable TextDocumentIdentifier named) {
    return documents.find(as(String.class, as(TextDocumentIdentifier.class, named).getUri()));
  }

  private static <T> T as(Class<T> type, @Nullable Object value) {
    if (!type.isInstance(value)) {
      throw error(ResponseErrorCode.InvalidParams, "a message lacks its " + type.getSimpleName());
    }
    return type.cast(value);
  }

  private static ResponseErrorException error(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }

  @SuppressWarnings("deprecation") // Some editors give only rootUri.
  private InitializeResult initialize(InitializeParams editor) {
    replies = new Replies(documents, editor.getCapabilities());
    if (editor.getWorkspaceFolders() != null) {
      folders(editor.getWorkspaceFolders()).forEach(documents::addFolder);
    } else {
      Stream.ofNullable(editor.getRootUri()).flatMap(Server::folder).forEach(documents::addFolder);
    }
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(true);
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    ServerCapabilities can = new ServerCapabilities();
    can.setTextDocumentSync(sync);
    can.setWorkspace(new WorkspaceServerCapabilities(folders));
    can.setHoverProvider(true);
    can.setDefinitionProvider(true);
    can.setReferencesProvider(true);
    can.setDocumentHighlightProvider(true);
    can.setDocumentSymbolProvider(true);
    can.setCompletionProvider(new CompletionOptions());
    return new InitializeResult(
        can, new ServerInfo("Extenso", Document.class.getPackage().getImplementationVersion()));
  }

  private static Stream<Path> folders(List<WorkspaceFolder> folders) {
    return folders.stream().map(WorkspaceFolder::getUri).flatMap(Server::folder);
  }

  private static Stream<Path> folder(String uri) {
    return Stream.ofNullable(Document.fileOf(uri));
  }

  /**
   * Acts on a notification. Before {@code initialize} and after {@code shutdown} only exit counts.
   */
  void hear(String method, @Nullable Object parameters) {
    if (method.equals("exit")) {
      exit();
    } else if (replies != null && !shutDown && change(method, parameters)) {
      documents.all().forEach(document -> stale.add(document.uri()));
    }
  }

  /** Returns false for a notification that changes nothing here. */
  private boolean change(String method, @Nullable Object parameters) {
    switch (method) {
      case "textDocument/didOpen" -> {
        TextDocumentItem item = as(DidOpenTextDocumentParams.class, parameters).getTextDocument();
        documents.put(
            Document.of(
                as(String.class, item.getUri()),
                as(String.class, item.getText()),
                item.getVersion()));
        published.remove(item.getUri());
      }
      case "textDocument/didChange" -> edit(as(DidChangeTextDocumentParams.class, parameters));
      case "textDocument/didClose" -> {
        String uri = as(DidCloseTextDocumentParams.class, parameters).getTextDocument().getUri();
        documents.close(uri);
        published.remove(uri);
        show(new PublishDiagnosticsParams(uri, List.of()));
      }
      case "textDocument/didSave", "workspace/didChangeWatchedFiles" -> documents.forget();
      case "workspace/didChangeWorkspaceFolders" -> {
        WorkspaceFoldersChangeEvent event =
            as(DidChangeWorkspaceFoldersParams.class, parameters).getEvent();
        folders(event.getRemoved()).forEach(documents::removeFolder);
        folders(event.getAdded()).forEach(documents::addFolder);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private void edit(DidChangeTextDocumentParams edits) {
    Document document = find(edits.getTextDocument());
    if (document == null) {
      return;
    }
    String text = document.text();
    for (TextDocumentContentChangeEvent edit : edits.getContentChanges()) {
      Range range = edit.getRange();
      String added = as(String.class, edit.getText());
      if (range == null) {
        text = added;
      } else {
        LineTable lines = new LineTable(text);
        int start = offset(lines, range.getStart());
        int end = offset(lines, range.getEnd());
        text =
            text.substring(0, Math.min(start, end)) + added + text.substring(Math.max(start, end));
      }
    }
    int version =
        Objects.requireNonNullElse(edits.getTextDocument().getVersion(), document.version());
    documents.put(new Document(document.uri(), document.file(), text, version));
  }

  boolean hasNews() {
    return !stale.isEmpty();
  }

  /** Sends the diagnostics of each document whose text or problems have changed. */
  void publish() {
    for (String uri : List.copyOf(stale)) {
      stale.remove(uri);
      Document document = documents.find(uri);
      if (document != null && replies != null) {
        PublishDiagnosticsParams news =
            new PublishDiagnosticsParams(uri, replies.diagnostics(document), document.version());
        if (!news.equals(published.put(uri, news))) {
          show(news);
        }
      }
    }
  }

  private void show(PublishDiagnosticsParams diagnostics) {
    client.accept("textDocument/publishDiagnostics", diagnostics);
  }
}
