package dev.extenso.cli.lsp;

import dev.extenso.cli.analysis.Analysis;
import dev.extenso.cli.analysis.Completion;
import dev.extenso.cli.analysis.Description;
import dev.extenso.cli.analysis.Location;
import dev.extenso.cli.analysis.Problem;
import dev.extenso.cli.editing.Document;
import dev.extenso.cli.editing.LineTable;
import dev.extenso.cli.editing.OpenDocuments;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** Puts what an analysis finds into the protocol's forms, as far as the editor can show them. */
final class Replies {
  private static final int MAX_DIAGNOSTICS = 1000;

  private final OpenDocuments documents;
  private final boolean markdownHovers;
  private final boolean markdownCompletions;
  private final boolean nestedSymbols;

  Replies(OpenDocuments documents, @Nullable ClientCapabilities editor) {
    Optional<TextDocumentClientCapabilities> can =
        Optional.ofNullable(editor).map(ClientCapabilities::getTextDocument);
    this.documents = documents;
    this.markdownHovers =
        hasMarkdown(
            can.map(TextDocumentClientCapabilities::getHover)
                .map(HoverCapabilities::getContentFormat));
    this.markdownCompletions =
        hasMarkdown(
            can.map(TextDocumentClientCapabilities::getCompletion)
                .map(CompletionCapabilities::getCompletionItem)
                .map(CompletionItemCapabilities::getDocumentationFormat));
    this.nestedSymbols =
        can.map(TextDocumentClientCapabilities::getDocumentSymbol)
            .map(DocumentSymbolCapabilities::getHierarchicalDocumentSymbolSupport)
            .orElse(false);
  }

  private static boolean hasMarkdown(Optional<List<String>> formats) {
    return formats.orElse(List.of()).contains(MarkupKind.MARKDOWN);
  }

  /** An analysis, with the lines of those of its texts that have been needed. */
  private final class Places {
    final Analysis analysis;
    private final Map<String, LineTable> tables = new HashMap<>();

    Places(Analysis analysis) {
      this.analysis = analysis;
    }

    Range range(Location place) {
      LineTable lines =
          tables.computeIfAbsent(place.source(), source -> new LineTable(analysis.text(source)));
      return new Range(
          new Position(lines.line(place.start()), lines.column(place.start())),
          new Position(lines.line(place.end()), lines.column(place.end())));
    }

    org.eclipse.lsp4j.Location location(Location place) {
      return new org.eclipse.lsp4j.Location(documents.uri(place.source()), range(place));
    }
  }

  private Places places(Document document) {
    return new Places(documents.analysis(document));
  }

  /** Errors come first, so that the limit drops warnings. */
  List<Diagnostic> diagnostics(Document document) {
    Places places = places(document);
    return places.analysis.problems().stream()
        .sorted(Comparator.comparing(problem -> !problem.error()))
        .limit(MAX_DIAGNOSTICS)
        .map(problem -> diagnostic(problem, places))
        .toList();
  }

  private static Diagnostic diagnostic(Problem problem, Places places) {
    Diagnostic diagnostic =
        new Diagnostic(
            places.range(problem.location()),
            problem.message() + (problem.help().isEmpty() ? "" : "\nhelp: " + problem.help()),
            problem.error() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
            "extenso");
    if (!problem.notes().isEmpty()) {
      diagnostic.setRelatedInformation(
          problem.notes().stream()
              .map(
                  note ->
                      new DiagnosticRelatedInformation(
                          places.location(note.location()), note.message()))
              .toList());
    }
    return diagnostic;
  }

  @Nullable Hover hover(Document document, int offset) {
    Places places = places(document);
    return places
        .analysis
        .hover(offset)
        .map(
            hover ->
                new Hover(
                    Markup.of(hover.description(), markdownHovers), places.range(hover.location())))
        .orElse(null);
  }

  List<org.eclipse.lsp4j.Location> definition(Document document, int offset) {
    Places places = places(document);
    return places.analysis.definition(offset).stream().map(places::location).toList();
  }

  List<org.eclipse.lsp4j.Location> references(
      Document document, int offset, boolean defining, Runnable onLimit) {
    Set<org.eclipse.lsp4j.Location> all = new LinkedHashSet<>();
    if (!documents.references(
        document,
        offset,
        defining,
        (analysis, found) ->
            found.stream().map(new Places(analysis)::location).forEach(all::add))) {
      onLimit.run();
    }
    return List.copyOf(all);
  }

  List<DocumentHighlight> highlights(Document document, int offset) {
    Places places = places(document);
    return places.analysis.references(offset, true).stream()
        .filter(place -> place.source().equals(document.name()))
        .map(place -> new DocumentHighlight(places.range(place)))
        .toList();
  }

  List<CompletionItem> completions(Document document, int offset) {
    Places places = places(document);
    List<CompletionItem> items = new ArrayList<>();
    for (Completion completion : places.analysis.completions(offset)) {
      CompletionItem item = new CompletionItem(completion.label());
      item.setKind(
          completion.kind() == Completion.Kind.VARIABLE
              ? CompletionItemKind.Variable
              : CompletionItemKind.Function);
      item.setDetail(completion.description().signature());
      Description rest = completion.description();
      item.setDocumentation(
          Markup.of(
              new Description("", rest.remark(), rest.doc(), rest.example()), markdownCompletions));
      item.setFilterText(completion.text());
      item.setInsertText(completion.text());
      item.setSortText(completion.kind().ordinal() + completion.label());
      item.setTextEdit(
          Either.forLeft(new TextEdit(places.range(completion.replaced()), completion.text())));
      items.add(item);
    }
    return items;
  }

  @SuppressWarnings("deprecation") // It is the only form that some editors take.
  List<Object> symbols(Document document) {
    Places places = places(document);
    List<Object> symbols = new ArrayList<>();
    for (Analysis.Definition each : places.analysis.symbols()) {
      symbols.add(
          nestedSymbols
              ? new DocumentSymbol(
                  each.label(),
                  SymbolKind.Function,
                  places.range(each.clauses()),
                  places.range(each.name()),
                  each.type())
              : new SymbolInformation(
                  each.label(), SymbolKind.Function, places.location(each.clauses())));
    }
    return symbols;
  }
}
