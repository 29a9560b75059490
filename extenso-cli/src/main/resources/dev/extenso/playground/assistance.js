// Problems, descriptions and completions in an editor, from the server's analysis.

import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { linter, lintKeymap } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { hoverTooltip, keymap, showTooltip } from "@codemirror/view";
import { element } from "./dom.js";
import { ask } from "./server.js";

/** Has an editor checked again, because something that its text depends on has changed. */
export const recheck = StateEffect.define();

const pin = StateEffect.define();

/** A description that was asked for by key. It stays until the cursor moves. */
const pinned = StateField.define({
  create: () => null,
  update(shown, change) {
    const effect = change.effects.find((each) => each.is(pin));
    return effect ? effect.value : change.docChanged || change.selection ? null : shown;
  },
  provide: (field) => showTooltip.from(field),
});

function described({ signature, remark, doc, example }) {
  return element(
    "div.description",
    {},
    element("code.signature", {}, signature),
    remark && element("p.note", {}, remark),
    doc && element("p", {}, doc),
    example && element("pre", {}, example),
  );
}

function diagnostic({ from, to, severity, message, notes, help }, length) {
  const remarks = [...notes, help].filter(Boolean).map((text) => element("p.note", {}, text));
  return {
    from: Math.min(from, length),
    to: Math.min(to, length),
    severity,
    message,
    renderMessage: () => element("div", {}, message, remarks),
  };
}

/**
 * @param subject gives the request for the editor's present text, or nothing if there is none
 * @param checked hears each reply to a check
 */
export function assistance(subject, checked = () => {}) {
  async function check(view) {
    const request = subject();
    const { length } = view.state.doc;
    const reply = request ? await ask("check", request) : {};
    checked(reply);
    return (reply.items ?? []).map((problem) => diagnostic(problem, length));
  }

  async function describe(view, offset) {
    const { doc } = view.state;
    const { description, from, to } = await ask("hover", { ...subject(), offset });
    if (!description || view.state.doc !== doc) return null;
    return { pos: from, end: to, create: () => ({ dom: described(description) }) };
  }

  function describeAtCursor(view) {
    describe(view, view.state.selection.main.head).then((shown) => view.dispatch({ effects: pin.of(shown) }));
    return true;
  }

  async function complete(context) {
    if (!context.explicit && !context.matchBefore(/\w{3}/)) return null;
    const { items } = await ask("complete", { ...subject(), offset: context.pos });
    if (!items?.length) return null;
    const options = items.map(({ label, text, description }) => ({
      label,
      apply: text,
      info: () => described(description),
    }));
    return { from: items[0].from, options, filter: false };
  }

  const needsRefresh = (update) =>
    update.transactions.some((change) => change.effects.some((effect) => effect.is(recheck)));
  return [
    linter(check, { delay: 350, needsRefresh }),
    hoverTooltip(describe, { hideOnChange: true }),
    pinned,
    // Nothing is chosen until an arrow key is pressed, so that Enter keeps its meaning while typing.
    autocompletion({ override: [complete], icons: false, selectOnOpen: false }),
    keymap.of([{ key: "F1", run: describeAtCursor }, { key: "Tab", run: acceptCompletion }, ...lintKeymap]),
  ];
}
