// The page's one query: running it, More and Stop, and which answer is being explained.

import { AnswerList } from "./answers.js";
import { byId } from "./dom.js";
import { ExplanationTree } from "./explanation.js";
import { stream, tell } from "./server.js";

const duration = (milliseconds) =>
  milliseconds < 1000 ? `${milliseconds} ms` : `${(milliseconds / 1000).toFixed(1)} s`;

export class Query {
  answers = new AnswerList((answer, text) => this.#explain(answer, "Why", text === "true" ? this.#goal : text));
  #tree;

  /** What the server calls it. */
  #name;
  #goal;

  /** "idle", "running", or the state in which the last request ended. */
  #state = "idle";
  #connection;
  #milliseconds = 0;
  #progress = "";
  #explained;

  constructor(jumpTo) {
    this.#tree = new ExplanationTree(jumpTo);
    byId("more").onclick = () => this.more();
    byId("stop").onclick = () => this.escape(false);
    byId("why-not").onclick = () => this.#explain(undefined, "Why not", this.#goal);
    byId("close").onclick = () => this.#closeExplanation();
    addEventListener("pagehide", () => this.#name && tell("release", { query: this.#name }));
  }

  run(request) {
    const query = this.#forget();
    this.#goal = request.goal;
    return this.#follow("query", { ...request, query });
  }

  async more() {
    if (this.#state !== "more") return;
    const first = this.answers.count;
    await this.#follow("more", { query: this.#name });
    this.answers.reveal(first, "start");
  }

  /** Stops the search if it is running, or else may close the explanation. */
  escape(closes = true) {
    if (this.#state !== "running") {
      if (closes && this.#tree.isShown) this.#closeExplanation();
    } else if (this.#name) {
      tell("stop", { query: this.#name });
    } else {
      this.#connection.abort();
    }
  }

  /** Says that the results are not those of the present program and goal. */
  outdate() {
    byId("outdated").hidden = this.#state === "idle";
  }

  reset() {
    const query = this.#forget();
    if (query) tell("release", { query });
    this.#report("idle");
  }

  /** Clears the results, and returns the name of the query that gave them. */
  #forget() {
    const name = this.#name;
    this.#connection?.abort();
    this.#name = this.#connection = undefined;
    this.#milliseconds = 0;
    byId("outdated").hidden = true;
    this.#tree.close();
    this.answers.clear();
    return name;
  }

  async #follow(kind, request) {
    const connection = (this.#connection = new AbortController());
    this.#progress = "";
    this.#report("running");
    const end = await stream(kind, request, (event) => this.#hear(event), connection.signal);
    if (connection !== this.#connection) return;
    this.#milliseconds += end.milliseconds ?? 0;
    if (end.text) {
      this.answers.add({ event: end.state === "failed" ? "error" : "warning", text: end.text });
      this.answers.reveal(undefined, "nearest");
    } else if (end.state === "done" && this.answers.count === 0) {
      this.answers.add({ event: "none", text: "false" });
    }
    this.#report(end.state);
  }

  #hear(event) {
    if (event.event === "start") this.#name = event.query;
    else if (event.event === "progress") this.#progress = event.text;
    else this.answers.add(event);
    this.#report("running");
  }

  #report(state) {
    this.#state = state;
    const { count } = this.answers;
    const answers = count === 0 ? "No answer" : count === 1 ? "1 answer" : `${count} answers`;
    const after = count ? ` after ${answers}` : "";
    const status = byId("status");
    status.dataset.state = state;
    status.title = state === "running" ? this.#progress : "";
    status.textContent = {
      idle: "",
      running: this.#progress || `Searching${after}…`,
      more: `${answers} so far`,
      done: `${answers} in ${duration(this.#milliseconds)}`,
      stopped: `Stopped${after}`,
      failed: `Error${after}`,
    }[state];
    const offered = { more: state === "more", stop: state === "running", "why-not": state === "done" && !count };
    const buttons = Object.keys(offered).map(byId);
    const hadFocus = buttons.includes(document.activeElement);
    buttons.forEach((button) => (button.hidden = !offered[button.id]));
    if (hadFocus) (buttons.find((button) => !button.hidden) ?? byId("run")).focus();
  }

  #explain(answer, question, subject) {
    this.#explained = answer;
    this.answers.select(answer);
    this.#tree.show({ query: this.#name, answer }, question, subject);
    this.answers.reveal(answer, "nearest");
  }

  #closeExplanation() {
    const hadFocus = byId("explaining").contains(document.activeElement);
    this.#tree.close();
    this.answers.select(undefined);
    if (hadFocus && this.#explained === undefined) byId("why-not").focus();
    else if (hadFocus) this.answers.focus(this.#explained);
  }
}
