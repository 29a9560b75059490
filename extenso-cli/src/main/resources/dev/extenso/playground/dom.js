// Elements are only ever built from text nodes, so nothing that a user writes becomes markup.

export const byId = (id) => document.getElementById(id);

/** An element. `name` may carry classes, as in "span.note"; children that are falsy are left out. */
export function element(name, properties, ...children) {
  const [tag, ...classes] = name.split(".");
  const made = Object.assign(document.createElement(tag), properties);
  made.classList.add(...classes);
  made.append(...children.flat().filter(Boolean));
  return made;
}

export function svg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.flat());
  return made;
}

/** Lets the arrow keys, Home and End move the focus among the matching elements of a container. */
export function arrowsMove(container, selector) {
  container.addEventListener("keydown", (event) => {
    const items = [...container.querySelectorAll(selector)].filter((item) => item.offsetParent);
    const at = items.indexOf(event.target);
    const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: items.length - 1 }[event.key];
    if (at >= 0 && items[to]) {
      event.preventDefault();
      items[to].focus();
    }
  });
}

let fading;

/** Shows a sentence for a while. */
export function notify(text) {
  byId("notice").textContent = text;
  clearTimeout(fading);
  fading = setTimeout(() => byId("notice").replaceChildren(), 3000 + 50 * text.length);
}
