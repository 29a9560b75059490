// Connects the page's parts, and keeps what the user has entered in the browser's history.

import { setUpAppearance } from "./appearance.js";
import { byId, notify } from "./dom.js";
import { fillMenu } from "./examples.js";
import { read, save } from "./files.js";
import { fromFragment, sheetOf, toFragment } from "./link.js";
import { Query } from "./query.js";
import { Workspace } from "./workspace.js";

const workspace = new Workspace({ run, changed: edited });
const query = new Query((place) => workspace.jumpTo(place));
let remembering;

const chosen = (name) => document.querySelector(`input[name=${name}]:checked`).value;

function choose(name, value) {
  const inputs = [...document.getElementsByName(name)];
  (inputs.find((input) => input.value === value) ?? inputs[0]).checked = true;
}

function sheet() {
  const choices = { mode: chosen("mode"), cost: byId("cost").value.trim(), view: chosen("view") };
  return { ...workspace.submission(), goal: workspace.goal(), ...choices };
}

/** Shows a sheet. Nothing of it is run, since it may have come from a link. */
function load(given) {
  const next = sheetOf(given);
  clearTimeout(remembering);
  query.reset();
  workspace.load(next);
  choose("mode", next.mode);
  choose("view", next.view);
  byId("cost").value = next.cost;
  offerCost();
  query.answers.show(chosen("view"));
}

/** Shows a sheet as a new entry of the history, so that Back returns to the present one. */
function open(given) {
  const next = sheetOf(given);
  remember();
  history.pushState(null, "", location.pathname);
  load(next);
  remember();
}

function remember(address) {
  clearTimeout(remembering);
  try {
    history.replaceState(sheet(), "", address);
  } catch {
    // It is too large for this browser's history.
  }
}

/** The address stops being a link to the sheet once that has changed. */
function changed() {
  clearTimeout(remembering);
  remembering = setTimeout(() => remember(location.pathname), 400);
}

function edited() {
  query.outdate();
  changed();
}

function run() {
  query.run(sheet());
}

/** A cost is most often the last variable of the goal. */
function offerCost() {
  byId("by").hidden = !["cheapest", "dearest"].includes(chosen("mode"));
  const variables = workspace.goal().match(/(?<![\p{L}\p{N}_])\p{Lu}[\p{L}\p{N}_]*/gu) ?? [];
  if (!byId("by").hidden && !variables.includes(byId("cost").value)) byId("cost").value = variables.at(-1) ?? "";
}

/** Does something, and tells the user if it throws. */
async function attempt(action) {
  try {
    await action();
  } catch (error) {
    notify(error.message);
  }
}

async function take(files) {
  const all = await Promise.all([...files].map(read));
  const programs = all.filter((file) => !file.predicate);
  if (programs.length > 1) throw new Error("The playground holds one program at a time.");
  const tables = all.filter((file) => file.predicate).map(({ name, predicate, text }) => ({ name, predicate, text }));
  const kept = sheet().data.filter((old) => !tables.some(({ name }) => name === old.name));
  const next = sheetOf({ ...sheet(), data: [...kept, ...tables] });
  if (programs.length) open({ ...next, name: programs[0].name, program: programs[0].text });
  else next.data.slice(kept.length).forEach((table) => workspace.addData(table));
  const remarks = [
    ...tables.map(({ name, predicate }) => `The rows of ${name} are the facts of ${predicate}.`),
    ...all.filter((file) => file.guessed).map(({ name }) => `${name} is not Unicode, and was read as Windows-1252.`),
  ];
  if (remarks.length) notify(remarks.join(" "));
}

async function share() {
  remember(await toFragment(sheet()));
  try {
    await navigator.clipboard.writeText(location.href);
    notify("The link is copied. It carries the program, its data and the goal.");
  } catch {
    notify("The link is in the address bar.");
  }
}

function listen() {
  byId("run").onclick = run;
  byId("cost").oninput = edited;
  byId("cost").onkeydown = ({ key, ctrlKey, metaKey }) => key === "Enter" && !ctrlKey && !metaKey && run();
  byId("modes").onchange = () => {
    offerCost();
    changed();
    if (byId("status").dataset.state !== "idle") run();
  };
  byId("views").onchange = () => {
    query.answers.show(chosen("view"));
    changed();
  };
  byId("share").onclick = () => attempt(share);
  byId("save").onclick = () => save(workspace.current());
  byId("open").onclick = () => byId("picker").click();
  byId("picker").onchange = ({ target }) => attempt(() => take(target.files)).then(() => (target.value = ""));
  addEventListener("keydown", (event) => {
    const control = event.ctrlKey || event.metaKey;
    if (event.defaultPrevented) return;
    if (control && event.key === "Enter") run();
    else if (control && event.key === ";") query.more();
    else if (event.key === "Escape" && !document.querySelector(":popover-open")) query.escape();
    else return;
    event.preventDefault();
  });
  // Captured, since the editor would paste a dropped file's text.
  for (const type of ["dragover", "dragleave", "drop"]) {
    const hear = (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") attempt(() => take(event.dataTransfer.files));
    };
    addEventListener(type, hear, { capture: true });
  }
}

/** Shows what the history's present entry holds, or else its link, or else the first example. */
async function restore(firstExample) {
  clearTimeout(remembering);
  load(history.state ?? (location.hash ? await fromFragment(location.hash) : await firstExample()));
  workspace.focusGoal();
}

setUpAppearance();
load({});
listen();
attempt(async () => {
  const firstExample = await fillMenu((example) =>
    attempt(async () => {
      open(await example);
      workspace.focusGoal();
      if (workspace.goal()) run();
    }),
  );
  addEventListener("popstate", () => attempt(() => restore(firstExample)));
  await restore(firstExample);
});
