// The menu of examples. menu.json names their files, which the build takes from examples/.

import { arrowsMove, byId, element } from "./dom.js";

async function fetched(path) {
  const reply = await fetch(path);
  if (!reply.ok) throw new Error(`${path} is missing.`);
  return reply.text();
}

async function sheet({ file, data = {}, ...rest }) {
  const load = async (path) => ({ name: path.split("/").pop(), text: await fetched(`examples/${path}`) });
  const { name, text } = await load(file);
  const tables = Object.entries(data).map(async ([predicate, path]) => ({ predicate, ...(await load(path)) }));
  return { ...rest, name, program: text, data: await Promise.all(tables) };
}

/** Fills the menu, whose items pass `choose` the promise of a sheet. Gives what loads the first. */
export async function fillMenu(choose) {
  const menu = byId("examples");
  const { groups } = JSON.parse(await fetched("menu.json"));
  const item = (title, load) => {
    const onclick = () => {
      menu.hidePopover();
      choose(load());
    };
    return element("button", { onclick }, title);
  };
  const sections = groups.map(({ title, credit, examples }) =>
    element(
      "section",
      {},
      element("h2", {}, title),
      examples.map((example) => item(example.title, () => sheet(example))),
      credit && element("p.note", {}, credit),
    ),
  );
  sections.at(-1).append(element("h2", {}, "Your own"), item("An empty program", async () => ({})));
  menu.append(...sections);
  menu.ontoggle = ({ newState }) => newState === "open" && menu.querySelector("button").focus();
  arrowsMove(menu, "button");
  return () => sheet(groups[0].examples[0]);
}
