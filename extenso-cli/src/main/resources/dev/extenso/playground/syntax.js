// Colours for Prolog's syntax and the paper's notation, in the editors and in the results.

import { StreamLanguage, StringStream, syntaxHighlighting } from "@codemirror/language";
import { Tag, tagHighlighter } from "@lezer/highlight";
import { element } from "./dom.js";

const KINDS = ["remark", "quoted", "numeral", "unknown", "head", "functor", "connective"];
const tokenTable = Object.fromEntries(KINDS.map((kind) => [kind, Tag.define()]));
const CONNECTIVES = new Set(":- ?- --> <- -> *-> \\+ >> :: \\/ /\\".split(" "));

function quoted(stream, state) {
  while (!stream.eol()) {
    const next = stream.next();
    if (next === state.quote && !stream.eat(next)) break;
    if (next !== "\\") continue;
    if (stream.eol()) return "quoted";
    if (!stream.match(/^(x[\da-f]+|[0-7]+)\\/i)) stream.next();
  }
  state.quote = "";
  return "quoted";
}

function token(stream, state) {
  if (state.quote) return quoted(stream, state);
  if (state.comment || stream.match("/*")) {
    state.comment = !stream.match(/^.*?\*\//);
    if (state.comment) stream.skipToEnd();
    return "remark";
  }
  if (stream.eatSpace()) return null;
  if (stream.match(/^%.*/)) return "remark";
  const first = state.first || (state.paper && stream.sol());
  state.first = false;
  if (stream.match(/^(0'(\\.|''|.)|0[xob][\da-fA-F]+|\d[\d_]*(\.\d+)?([eE][+-]?\d+)?)/u)) return "numeral";
  if (stream.match(state.paper ? /^[λ∃←∧∨≈!;]/ : /^[∃←∧∨≈!;]/)) return "connective";
  if (stream.match(/^[\p{Lu}_][\p{L}\p{N}\p{M}_]*/u)) return "unknown";
  if (stream.match(/^\p{L}[\p{L}\p{N}\p{M}_]*/u)) {
    return first ? "head" : stream.peek() === "(" ? "functor" : null;
  }
  if (stream.match(/^\.(?=\s|%|$)/)) {
    state.first = !state.paper;
    return null;
  }
  if (stream.match(/^[-+*/\\^<>=~:.?@#&$]+/)) return CONNECTIVES.has(stream.current()) ? "connective" : null;
  const next = stream.next();
  if (!"'\"`".includes(next)) return null;
  state.quote = next;
  return quoted(stream, state);
}

/** `heads` marks the name that starts each clause; `paper` is for the paper's notation. */
export function language({ heads, paper }) {
  return [
    StreamLanguage.define({
      token,
      tokenTable,
      startState: () => ({ first: heads, paper, quote: "", comment: false }),
      languageData: { commentTokens: { line: "%" }, closeBrackets: { brackets: ["(", "[", "{"] } },
    }),
    syntaxHighlighting(tagHighlighter(KINDS.map((kind) => ({ tag: tokenTable[kind], class: kind })))),
  ];
}

/** One line of code, coloured. */
export function code(text) {
  const made = element("code");
  const stream = new StringStream(text, 4, 4);
  const state = {};
  for (; !stream.eol(); stream.start = stream.pos) {
    const kind = token(stream, state);
    made.append(kind ? element(`span.${kind}`, {}, stream.current()) : stream.current());
  }
  made.normalize();
  return made;
}
