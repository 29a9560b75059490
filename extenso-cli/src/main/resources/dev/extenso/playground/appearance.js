// Light or dark, and the size of the type. The browser remembers both, where it may.

import { byId } from "./dom.js";

const root = document.documentElement;
const [SMALLEST, LARGEST] = [12, 40];

function set(property, value) {
  root.style[property] = value;
  try {
    localStorage.setItem(property, value);
  } catch {
    // Storage is switched off, so the choice lasts as long as the page.
  }
}

function resize(change) {
  const size = Math.round(parseFloat(getComputedStyle(root).fontSize)) + change;
  set("fontSize", `${Math.max(SMALLEST, Math.min(LARGEST, size))}px`);
}

export function setUpAppearance() {
  try {
    for (const property of ["colorScheme", "fontSize"]) root.style[property] = localStorage.getItem(property) ?? "";
  } catch {
    // The same.
  }
  byId("smaller").onclick = () => resize(-2);
  byId("larger").onclick = () => resize(2);
  byId("theme").onclick = () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    set("colorScheme", root.style.colorScheme ? "" : system === "dark" ? "light" : "dark");
  };
}
