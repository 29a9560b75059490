// Reading the files that are dropped on the page, and saving one.

import { element } from "./dom.js";
import { MOST_BYTES } from "./server.js";

/** The text, and whether its encoding had to be guessed. */
function decode(bytes) {
  const mark = (bytes[0] << 8) | bytes[1];
  // Without a mark, UTF-16 shows in the zero byte of a first character that is ASCII.
  const little = mark === 0xfffe || (bytes[0] > 0 && bytes[1] === 0);
  const big = mark === 0xfeff || (bytes[0] === 0 && bytes[1] > 0);
  try {
    const encoding = little ? "utf-16le" : big ? "utf-16be" : "utf-8";
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    return { text: new TextDecoder("windows-1252").decode(bytes), guessed: true };
  }
}

/** "Bus stops.csv" holds the facts of bus_stops. */
function predicateOf(name) {
  const word = name.replace(/\.\w+$/, "").normalize().toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join("_") ?? "";
  return /^\p{L}/u.test(word) ? word : `data_${word}`;
}

/** A file's `name` and `text`; data also have a `predicate`. It throws if the file is not text. */
export async function read(file) {
  if (file.size > MOST_BYTES) throw new Error(`${file.name} is larger than 8 MB.`);
  const { text, guessed } = decode(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0")) {
    throw new Error(`${file.name} is not text. Save it as CSV, or use extenso query --facts.`);
  }
  const isData = /\.(csv|tsv|tab|json|jsonl|ndjson)$/i.test(file.name);
  return { name: file.name, text, guessed, predicate: isData ? predicateOf(file.name) : undefined };
}

export function save({ name, text }) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
