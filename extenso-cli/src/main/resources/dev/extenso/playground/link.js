// A sheet is all that the user has entered. A link carries one in its fragment, which browsers do
// not send to servers, as compressed JSON in Base64.

import { MOST_BYTES, TOO_LARGE } from "./server.js";

/** Browsers refuse addresses of about twice this length. */
const LONGEST_LINK = 1_000_000;
const MOST_TABLES = 32;

/** Keeps only what could have been typed, whatever `given` holds. */
export function sheetOf(given) {
  const text = (value) => (typeof value === "string" ? value.replace(/\r\n?/g, "\n") : "");
  const name = (value, otherwise) => text(value).replace(/[\p{Cc}/\\]/gu, "_").slice(-200) || otherwise;
  const tables = Array.isArray(given.data) ? given.data : [];
  if (tables.length > MOST_TABLES) throw new Error(`There are more than ${MOST_TABLES} data files.`);
  return {
    name: name(given.name, "program.hopl"),
    program: text(given.program),
    data: tables.map((table) => ({
      name: name(table?.name, "data.csv"),
      predicate: text(table?.predicate),
      text: text(table?.text),
    })),
    goal: text(given.goal),
    mode: text(given.mode),
    cost: text(given.cost),
    view: text(given.view),
  };
}

export async function toFragment(sheet) {
  const packed = new Blob([JSON.stringify(sheet)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const letters = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  if (letters.length > LONGEST_LINK) throw new Error("The program and its data are too large for a link.");
  return "#" + letters.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export async function fromFragment(fragment) {
  let json = "";
  let given;
  try {
    const letters = atob(fragment.slice(1).replaceAll("-", "+").replaceAll("_", "/"));
    const reader = new Blob([Uint8Array.from(letters, (letter) => letter.charCodeAt(0))])
      .stream()
      .pipeThrough(new DecompressionStream("deflate"))
      .pipeThrough(new TextDecoderStream())
      .getReader();
    for (let piece = await reader.read(); !piece.done && json.length <= MOST_BYTES; piece = await reader.read()) {
      json += piece.value;
    }
    given = JSON.parse(json) ?? {};
  } catch {
    throw new Error(json.length > MOST_BYTES ? TOO_LARGE : "The link is damaged. Was all of it copied?");
  }
  return sheetOf(given);
}
