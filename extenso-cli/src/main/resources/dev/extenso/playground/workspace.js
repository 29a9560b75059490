// The program, its data files and the goal, each in an editor.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { forEachDiagnostic } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import * as cm from "@codemirror/view";
import { assistance, recheck } from "./assistance.js";
import { byId, element } from "./dom.js";
import { language } from "./syntax.js";

const MOST_LISTED = 20;

function basics(label) {
  return [
    cm.EditorView.cspNonce.of(document.querySelector("script[type=importmap]").nonce),
    cm.EditorView.contentAttributes.of({ "aria-label": label }),
    cm.EditorView.lineWrapping,
    cm.highlightSpecialChars(),
    cm.tooltips({ parent: document.body }),
    history(),
    // Ctrl-Enter runs the goal, wherever the focus is.
    cm.keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
  ];
}

const brackets = [bracketMatching(), closeBrackets(), cm.keymap.of(closeBracketsKeymap)];

export class Workspace {
  /** The program, then the data: each has a `name` and a `view`, and data have a `predicate`. */
  #files = [];
  #shown;
  #goal = new cm.EditorView({ parent: byId("goal"), extensions: basics("Goal") });
  #run;
  #changed;

  constructor({ run, changed }) {
    this.#run = run;
    this.#changed = changed;
    byId("predicate").oninput = ({ target }) => {
      this.#shown.predicate = target.value.trim();
      this.#edited();
    };
    byId("remove").onclick = () => {
      this.#remove(this.#shown);
      this.#show(this.#files[0]).focus();
      this.#edited();
    };
  }

  /** The program and its data, as the server takes them. */
  submission() {
    const [program, ...data] = this.#files.map(({ name, predicate, view }) => ({
      name,
      predicate,
      text: view.state.doc.toString(),
    }));
    return { name: program.name, program: program.text, data };
  }

  goal() {
    return this.#goal.state.doc.toString();
  }

  /** The file that the editor shows. */
  current() {
    return { name: this.#shown.name, text: this.#shown.view.state.doc.toString() };
  }

  focusGoal() {
    this.#goal.focus();
  }

  load({ name, program, data, goal }) {
    [...this.#files].forEach((file) => this.#remove(file));
    const checked = (reply) => this.#showDataProblems(reply.data ?? reply.failure);
    this.#add({ name }, program, [
      language({ heads: true, paper: name.endsWith(".hcore") }),
      brackets,
      indentUnit.of("    "),
      assistance(() => this.submission(), checked),
      cm.EditorView.updateListener.of(({ state }) => this.#listProblems(state)),
      cm.placeholder("Write a program, or drop one here. A dropped CSV file becomes facts."),
    ]);
    data.forEach(({ text, ...file }) => this.#add(file, text, []));
    this.#show(this.#files[0]);
    this.#goal.setState(this.#goalState(goal));
  }

  /** Adds a data file, in place of any that has its name. */
  addData({ text, ...file }) {
    this.#files.slice(1).filter(({ name }) => name === file.name).forEach((old) => this.#remove(old));
    this.#show(this.#add(file, text, []));
    this.#edited();
  }

  /** For a place such as "band.hopl:5", a short `label` and what will `go` there, if it is here. */
  jumpTo(place) {
    const [, name, number] = /^(.*?):(\d+)(?::\d+)?$/.exec(place) ?? [];
    const find = () => this.#files.find((file) => file.name === name);
    if (!find()) return undefined;
    const go = () => {
      const file = find();
      if (!file) return;
      const { doc } = file.view.state;
      const { from, to } = doc.line(Math.max(1, Math.min(number, doc.lines)));
      this.#select(file, from, to);
    };
    return { go, label: find() === this.#files[0] ? `line ${number}` : place };
  }

  #select(file, anchor, head) {
    const view = this.#show(file);
    view.dispatch({ selection: { anchor, head }, effects: cm.EditorView.scrollIntoView(anchor, { y: "center" }) });
    view.focus();
  }

  #goalState(doc) {
    const enter = () => {
      this.#run();
      return true;
    };
    return EditorState.create({
      doc,
      selection: { anchor: doc.length },
      extensions: [
        cm.keymap.of([{ key: "Enter", run: enter }]),
        language({ heads: false }),
        brackets,
        assistance(() => this.goal().trim() && { ...this.submission(), goal: this.goal() }),
        cm.EditorView.updateListener.of((update) => update.docChanged && this.#changed()),
        cm.placeholder("A goal"),
        basics("Goal"),
      ],
    });
  }

  #add(file, doc, own) {
    const holder = byId("editor").appendChild(element("div", { hidden: true }));
    const edits = cm.EditorView.updateListener.of((update) => update.docChanged && this.#edited(added));
    const extensions = [own, cm.lineNumbers(), cm.highlightActiveLine(), edits, basics(file.name)];
    const added = { ...file, holder, view: new cm.EditorView({ doc, extensions, parent: holder }) };
    added.tab = element("button.tab", { onclick: () => this.#show(added) }, file.name);
    byId("tabs").append(added.tab);
    this.#files.push(added);
    return added;
  }

  #remove(file) {
    this.#files = this.#files.filter((other) => other !== file);
    file.view.destroy();
    file.holder.remove();
    file.tab.remove();
  }

  #show(shown) {
    this.#shown = shown;
    for (const file of this.#files) {
      file.holder.hidden = file !== shown;
      file.tab.setAttribute("aria-pressed", file === shown);
    }
    byId("table").hidden = shown === this.#files[0];
    byId("predicate").value = shown.predicate ?? "";
    return shown.view;
  }

  /** The goal depends on every file, and the program on the data. */
  #edited(file) {
    if (file !== this.#files[0]) this.#files[0].view.dispatch({ effects: recheck.of() });
    this.#goal.dispatch({ effects: recheck.of() });
    this.#changed();
  }

  #listProblems(state) {
    const problems = [];
    forEachDiagnostic(state, ({ severity, message }, from, to) => {
      problems.push({ severity, message, from, to, line: state.doc.lineAt(from).number });
    });
    const list = byId("problems");
    const key = JSON.stringify(problems);
    if (list.key === key) return;
    list.key = key;
    list.replaceChildren(
      ...problems.slice(0, MOST_LISTED).map(({ severity, message, from, to, line }) => {
        const onclick = () => this.#select(this.#files[0], from, to);
        const label = element("b", {}, `Line ${line} `);
        return element("li", {}, element(`button.${severity}`, { onclick }, label, message));
      }),
    );
  }

  #showDataProblems(text) {
    Object.assign(byId("data-problems"), { hidden: !text, textContent: text ?? "" });
  }
}
