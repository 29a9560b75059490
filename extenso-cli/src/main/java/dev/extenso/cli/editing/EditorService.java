package dev.extenso.cli.editing;

import dev.extenso.cli.terminal.Terminal;

/** The language server, whose libraries are loaded only for it. */
public interface EditorService {
  /** Serves one client on the terminal's streams, and returns the exit status. */
  int serve(Terminal terminal, OpenDocuments documents);
}
