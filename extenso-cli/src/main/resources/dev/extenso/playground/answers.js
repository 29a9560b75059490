// Shows a query's events: its answers as text, tables or graphs, and its output and messages.

import { arrowsMove, byId, element } from "./dom.js";
import { drawGraph, objection } from "./graph.js";
import { code } from "./syntax.js";

const isRelation = (value) => value.tuples !== undefined;
const note = (text) => text && element("p.note", {}, text);
const cells = (texts) => texts.map((text) => element("td", {}, code(text)));

function relation({ name, arity, size, open, tuples }, view) {
  const why = view === "graph" ? objection(arity, size) : "";
  let body;
  if (size === 0) body = code("{}");
  else if (view === "table" || why) body = element("table", {}, tuples.map((tuple) => element("tr", {}, cells(tuple))));
  else if (arity === 1) body = element("div.members", {}, tuples.map(([member]) => code(member)));
  else body = drawGraph(tuples);
  const caption = element("figcaption", {}, code(name), open ? " includes" : " =");
  const rest = size > tuples.length ? `The first ${tuples.length} of ${size} rows.` : why;
  return element("figure", {}, caption, body, note(rest));
}

function withRelations({ values, conditions }, view) {
  const others = values
    .filter((value) => !isRelation(value) && value.text !== value.name)
    .map(({ name, text }) => `${name} = ${text}`);
  const figures = values.filter(isRelation).map((value) => relation(value, view));
  return [others.length > 0 && code(others.join(", ")), ...figures, conditions && code(conditions)];
}

export class AnswerList {
  #box = byId("answers");
  #events = [];
  #view = "text";
  #explain;
  #selected;

  /** How many answers there are. */
  count = 0;

  /** What stands for each answer. */
  #items = [];

  /** In a table or a graph, answers without relations make one relation together. */
  #joint;

  /** `explain` hears the position and text of an answer that is chosen. */
  constructor(explain) {
    this.#explain = explain;
    arrowsMove(this.#box, ".answer");
  }

  clear() {
    this.#events = [];
    this.count = 0;
    this.#selected = undefined;
    this.show(this.#view);
  }

  show(view) {
    this.#view = view;
    this.#items = [];
    this.#joint = undefined;
    this.#box.replaceChildren();
    this.#box.dataset.view = view;
    this.#events.forEach((event) => this.#draw(event));
    this.select(this.#selected);
  }

  add(event) {
    this.#events.push(event);
    if (event.event === "answer") this.count++;
    this.#draw(event);
  }

  select(position) {
    this.#items[this.#selected]?.removeAttribute("aria-current");
    this.#selected = position;
    this.#items[position]?.setAttribute("aria-current", "true");
  }

  focus(position) {
    this.#items[position]?.focus();
  }

  /** Scrolls to an answer, or to the end if there is none at that position. */
  reveal(position, block) {
    (this.#items[position] ?? this.#box.lastElementChild)?.scrollIntoView({ block });
  }

  #draw(event) {
    const last = this.#box.lastElementChild;
    if (event.event === "answer") this.#drawAnswer(event);
    else if (event.event === "output" && last?.matches(".output")) last.append(event.text);
    else this.#box.append(element(`pre.${event.event}`, {}, event.text));
  }

  #drawAnswer(answer) {
    const position = this.#items.length;
    const number = element("span.number", {}, `${position + 1}`);
    let item;
    if (this.#view === "text" || answer.values.length === 0) {
      item = this.#box.appendChild(element("div.answer", {}, number, code(answer.text)));
    } else if (answer.values.some(isRelation)) {
      const parts = element("div.parts", {}, withRelations(answer, this.#view));
      item = this.#box.appendChild(element("div.answer.card", {}, number, parts));
    } else {
      item = this.#addRow(answer, number);
    }
    const choose = () => this.#explain(position, answer.text);
    Object.assign(item, { tabIndex: position ? -1 : 0, title: "Why does this hold?" });
    if (item.tagName !== "TR") item.role = "button";
    item.onclick = () => (getSelection().isCollapsed || !item.contains(getSelection().anchorNode)) && choose();
    item.onkeydown = (event) => {
      if (event.ctrlKey || event.metaKey || (event.key !== "Enter" && event.key !== " ")) return;
      event.preventDefault();
      choose();
    };
    this.#items.push(item);
  }

  #addRow({ values, conditions }, number) {
    if (!this.#joint) {
      const titles = ["", ...values.map(({ name }) => name)].map((name) => element("th", {}, code(name)));
      const table = element("table.joint", {}, element("tr", {}, titles));
      this.#joint = { table, picture: element("div.picture"), tuples: [] };
      this.#box.append(this.#joint.picture, table);
    }
    const { table, picture, tuples } = this.#joint;
    const texts = values.map(({ text }) => text);
    if (this.#view === "graph") {
      // What one answer leaves unbound is not what another does.
      tuples.push(values.map(({ text, unbound }) => (unbound ? `${text} (${tuples.length + 1})` : text)));
      this.#joint.conditional ||= conditions;
      this.#joint.drawing ??= requestAnimationFrame(this.#drawJoint.bind(this, this.#joint, picture));
    }
    const row = element("tr.answer", {}, element("td", {}, number), cells(conditions ? [...texts, conditions] : texts));
    return table.appendChild(row);
  }

  #drawJoint(joint, picture) {
    const { tuples, conditional } = joint;
    joint.drawing = undefined;
    const why = conditional ? "A graph cannot show answers' conditions." : objection(tuples[0].length, tuples.length);
    picture.replaceChildren(why ? note(why) : drawGraph(tuples));
  }
}
