// Shows an explanation as a tree. Its steps share parts, so a branch is built only when it is opened.

import { arrowsMove, byId, element } from "./dom.js";
import { ask } from "./server.js";
import { code } from "./syntax.js";

const FIRST_DEPTH = 16;
const MOST_DEPTH = 1024;

/** Branches start open, level by level, until about so many steps show. */
const FIRST_SHOWN = 30;

/** Deeper steps are indented no further. */
const MOST_INDENTED = 16;

const WORDS = { failure: "fails", attempt: "tried", conflict: "no solution" };

/** The values of a clause's variables, less those that its goal shows. */
function bindingsOf({ goal, bindings }) {
  const words = new Set(goal.split(/[\s,()[\]{}|]+/));
  return Object.entries(bindings)
    .filter(([, value]) => !words.has(value) && !(/\W/.test(value) && goal.includes(value)))
    .map(([name, value]) => `${name} = ${value}`)
    .join(", ");
}

export class ExplanationTree {
  #box = byId("explanation");
  #jumpTo;
  #request;
  #pending;
  #steps;

  /** The paths, such as "0.2.1", of the branches that are open. */
  #open = new Set();

  constructor(jumpTo) {
    this.#jumpTo = jumpTo;
    arrowsMove(this.#box, ".toggle");
  }

  get isShown() {
    return !byId("explaining").hidden;
  }

  /** `request` names a query and one of its answers, or no answer for "why not". */
  async show(request, question, subject) {
    byId("question").replaceChildren(question, " ", code(subject));
    byId("explaining").hidden = false;
    this.#box.replaceChildren(element("p.hint", {}, "Looking…"));
    this.#open.clear();
    await this.#fetch({ ...request, depth: FIRST_DEPTH });
  }

  close() {
    this.#pending?.abort();
    byId("explaining").hidden = true;
  }

  /** Replaces the tree, and puts the focus on the step at a path, if one is given. */
  async #fetch(request, focus) {
    this.#pending?.abort();
    const { signal } = (this.#pending = new AbortController());
    const { failure, steps, roots, tuples } = await ask("why", request, signal);
    if (signal.aborted) return;
    if (!steps) {
      const message = element("pre.error", {}, failure);
      return focus ? this.#box.appendChild(message).scrollIntoView() : this.#box.replaceChildren(message);
    }
    this.#request = request;
    this.#steps = steps;
    this.#openLevels(focus ? [[this.#at(focus, roots), focus]] : roots.map((step, at) => [step, `.${at}`]));
    const needs = tuples.length ? [element("h3", {}, "What needs each tuple"), this.#list(tuples, "t", 0)] : [];
    this.#box.replaceChildren(this.#list(roots, "", 0), ...needs);
    if (focus) this.#box.querySelector(`[data-path="${focus}"]`)?.focus();
  }

  /** The number of the step at a path, if there is one. */
  #at(path, roots) {
    const [first, ...rest] = path.split(".").slice(1);
    return rest.reduce((step, at) => this.#steps[step]?.steps[at], roots[first]);
  }

  /** Opens the first levels below some steps and their paths. A shared part opens in one place. */
  #openLevels(queue) {
    const opened = new Set();
    for (const [step, path] of queue) {
      const below = this.#steps[step]?.steps ?? [];
      const fits = queue.length + below.length <= FIRST_SHOWN || opened.size === 0;
      if (!(below.length || this.#steps[step]?.folded) || opened.has(step) || !fits) continue;
      opened.add(step);
      this.#open.add(path);
      below.forEach((next, at) => queue.push([next, `${path}.${at}`]));
    }
  }

  #list(numbers, path, level) {
    const items = numbers.map((number, at) => this.#item(this.#steps[number], `${path}.${at}`, level));
    return element(level > MOST_INDENTED ? "ul.deep" : "ul", {}, items);
  }

  #item(step, path, level) {
    const values = bindingsOf(step);
    const jump = this.#jumpTo(step.place);
    const place = jump
      ? element("button.place", { onclick: jump.go, title: `Go to ${step.place}` }, jump.label)
      : element("span.place", {}, step.place);
    const says = element(
      "span.says",
      {},
      code(step.goal),
      WORDS[step.kind] && [" ", element("span.verdict", {}, WORDS[step.kind])],
      step.note && [" ", element("span.note", {}, step.note)],
      values && [" ", element("span.note", {}, "with ", code(values))],
    );
    const isBranch = step.steps.length > 0 || step.folded;
    const toggle = element(isBranch ? "button.toggle" : "span.leaf");
    const item = element(`li.${step.kind}`, {}, element("div.step", {}, toggle, says, step.place && place));
    if (!isBranch) return item;

    let below;
    const set = (open) => {
      this.#open[open ? "add" : "delete"](path);
      toggle.setAttribute("aria-expanded", open);
      if (open) below ??= item.appendChild(this.#below(step, path, level + 1));
      if (below) below.hidden = !open;
    };
    toggle.dataset.path = path;
    toggle.setAttribute("aria-label", `Steps of ${step.goal}`);
    toggle.onclick = () => set(!this.#open.has(path));
    toggle.onkeydown = ({ key }) => {
      if (key === "ArrowRight" || key === "ArrowLeft") set(key === "ArrowRight");
    };
    set(this.#open.has(path));
    return item;
  }

  #below(step, path, level) {
    const list = this.#list(step.steps, path, level);
    const depth = 2 * this.#request.depth;
    if (step.folded && depth > MOST_DEPTH) {
      list.append(element("li.note", {}, "The rest is too large to show here."));
    } else if (step.folded) {
      const onclick = () => this.#fetch({ ...this.#request, depth }, path);
      list.append(element("li", {}, element("button.deeper", { onclick }, "Show more steps")));
    }
    return list;
  }
}
