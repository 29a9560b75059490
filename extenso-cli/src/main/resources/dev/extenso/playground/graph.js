// Draws tuples as nodes (one member), edges (two) or labelled edges (three), in layers from left to
// right, by Sugiyama's method: break the cycles, choose layers, then order each by its neighbours.

import { svg } from "./dom.js";

const MOST_TUPLES = 150;
const LONGEST_LABEL = 24;

// In the units of the drawing, whose type is 16 high and of fixed width.
const LETTER = 9.7;
const NODE = 32;
const ROW = 52;
const GAP = 56;
const MARGIN = 6;

/** Why these tuples cannot be drawn, if they cannot. */
export function objection(arity, size) {
  if (arity < 1 || arity > 3) return "A graph needs one, two or three columns.";
  return size > MOST_TUPLES ? `A graph shows at most ${MOST_TUPLES} rows.` : "";
}

function shortened(text) {
  const letters = [...text];
  return letters.length > LONGEST_LABEL ? letters.slice(0, LONGEST_LABEL - 1).join("") + "…" : text;
}

/** East Asian letters and emoji take about two places. */
const widthOf = (text) =>
  [...shortened(text)].reduce((sum, letter) => sum + (letter >= "\u2e80" ? 2 : 1) * LETTER, 0);

function graphOf(tuples) {
  const nodes = new Map();
  const node = (name) => {
    if (!nodes.has(name)) nodes.set(name, { name, width: Math.max(NODE, widthOf(name) + 20), out: [], near: [] });
    return nodes.get(name);
  };
  const edges = [];
  for (const [first, second, label] of tuples) {
    const from = node(first);
    if (second === undefined) continue;
    const to = node(second);
    if (!from.out.some((edge) => edge.to === to)) {
      from.out.push({ from, to, labels: [] });
      edges.push(from.out.at(-1));
    }
    if (label !== undefined) from.out.find((edge) => edge.to === to).labels.push(label);
  }
  return { nodes: [...nodes.values()], edges };
}

/** Nodes get the even layers, so that each edge has a place of its own, for its label, between. */
function assignLayers(nodes, edges) {
  const order = [];
  const visit = (node) => {
    if (node.layer !== undefined) return;
    node.layer = 0;
    node.out.forEach((edge) => visit(edge.to));
    order.unshift(node);
  };
  const sources = nodes.filter((node) => !edges.some(({ from, to }) => to === node && from !== node));
  [...sources, ...nodes].forEach(visit);
  order.forEach((node, position) => {
    for (const { to } of node.out) {
      if (order.indexOf(to) > position) to.layer = Math.max(to.layer, node.layer + 2);
    }
  });
}

/** Gives each edge a route with a point in every layer that it crosses. Returns the layers. */
function route(nodes, edges) {
  const layers = [];
  const place = (point) => (layers[point.layer] ??= []).push(point);
  nodes.forEach(place);
  for (const edge of edges.filter(({ from, to }) => from !== to)) {
    const step = Math.sign(edge.to.layer - edge.from.layer);
    edge.route = [edge.from];
    for (let layer = edge.from.layer + step; layer !== edge.to.layer; layer += step) {
      const label = layer === edge.from.layer + step ? edge.labels.join(", ") : "";
      edge.route.push({ layer, label, width: widthOf(label), near: [] });
      place(edge.route.at(-1));
    }
    edge.route.push(edge.to);
    edge.route.slice(1).forEach((point, before) => {
      point.near.push(edge.route[before]);
      edge.route[before].near.push(point);
    });
  }
  return layers;
}

const mean = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
const heightOf = (point) => (point.name !== undefined ? ROW : point.label ? 30 : 24);

/** Moves a layer's points as near to their neighbours on one side as their heights allow. */
function align(layer, side) {
  for (const point of layer) {
    const near = point.near.filter((other) => other.layer === point.layer + side);
    point.wish = near.length ? mean(near.map((other) => other.y)) : (point.y ?? 0);
  }
  layer.sort((a, b) => a.wish - b.wish);
  let floor = -Infinity;
  for (const point of layer) {
    point.y = Math.max(point.wish, floor + heightOf(point) / 2);
    floor = point.y + heightOf(point) / 2;
  }
  const shift = mean(layer.map((point) => point.y - point.wish));
  layer.forEach((point) => (point.y -= shift));
}

/** Sets each point's x and y, and returns the width. */
function position(layers) {
  for (const side of [-1, 1, -1, 1, -1]) {
    (side < 0 ? layers : layers.toReversed()).forEach((layer) => align(layer, side));
  }
  let left = 0;
  for (const layer of layers) {
    const width = Math.max(...layer.map((point) => point.width));
    layer.forEach((point) => Object.assign(point, { x: left + width / 2, crowded: width > 0 }));
    left += width + GAP / 2;
  }
  return left - GAP / 2;
}

/** A curve through an edge's points, and its arrowhead. */
function drawEdge({ from, to, route: all }) {
  // A point between two layers of nodes is needed only where labels are, or to part opposite edges.
  const opposed = all.length === 3 && to.out.some((edge) => edge.to === from);
  const points = all.filter((point) => point.layer % 2 === 0 || point.crowded || opposed);
  const way = Math.sign(points[1].x - points[0].x);
  const end = (node, other, inset) => ({
    x: node.x + Math.sign(other.x - node.x) * (node.width / 2 + inset),
    y: node.y + Math.max(-9, Math.min(9, (other.y - node.y) * 0.3)),
  });
  const last = end(points.at(-1), points.at(-2), 9);
  const knots = [end(points[0], points[1], -2), ...points.slice(1, -1), last];
  const slope = (at) => {
    const [before, after] = [knots[at - 1], knots[at + 1]];
    if (!before || !after || (knots[at].y - before.y) * (after.y - knots[at].y) <= 0) return 0;
    return (after.y - before.y) / (after.x - before.x);
  };
  const curves = knots.slice(1).map((stop, at) => {
    const [start, half] = [knots[at], (stop.x - knots[at].x) / 2];
    const controls = [start.x + half, start.y + half * slope(at), stop.x - half, stop.y - half * slope(at + 1)];
    return `C${controls} ${stop.x},${stop.y}`;
  });
  return [
    svg("path", { class: "edge", d: `M${knots[0].x},${knots[0].y}${curves.join("")}` }),
    svg("path", { class: "arrow", d: `M${last.x},${last.y - 4.5}v9l${9 * way},-4.5z` }),
  ];
}

function drawLoop({ from: { x, y }, labels }) {
  const top = y - NODE / 2;
  return [
    svg("path", { class: "edge", d: `M${x - 8},${top}c-4,-20 20,-20 16,-6` }),
    svg("path", { class: "arrow", d: `M${x + 4},${top - 8}h8l-4,8z` }),
    drawLabel({ x, y: top - 28, label: labels.join(", ") }),
  ].flat();
}

const titled = (text) => [shortened(text), ...(shortened(text) === text ? [] : [svg("title", {}, text)])];
const drawLabel = ({ x, y, label }) => (label ? [svg("text", { class: "label", x, y }, titled(label))] : []);

function drawNode({ name, x, y, width }) {
  const box = svg("rect", { x: x - width / 2, y: y - NODE / 2, width, height: NODE, rx: 12 });
  return svg("g", { class: "node" }, box, svg("text", { x, y }, titled(name)));
}

export function drawGraph(tuples) {
  const { nodes, edges } = graphOf(tuples);
  assignLayers(nodes, edges);
  const layers = route(nodes, edges);
  const width = position(layers) + 2 * MARGIN;
  const loops = edges.filter((edge) => !edge.route);
  const points = layers.flat();
  const tops = [...points.map(({ y }) => y), ...loops.map(({ from }) => from.y - NODE - 4)];
  const top = Math.min(...tops) - NODE / 2 - MARGIN;
  const height = Math.max(...points.map(({ y }) => y)) + NODE / 2 + MARGIN - top;
  const drawing = svg(
    "svg",
    {
      class: "graph",
      role: "img",
      "aria-label": tuples.map((tuple) => tuple.slice(0, 2).join(" to ")).join("; "),
      viewBox: [-MARGIN, top, width, height].join(" "),
    },
    edges.flatMap((edge) => (edge.route ? drawEdge(edge) : drawLoop(edge))),
    points.flatMap(drawLabel),
    nodes.map(drawNode),
  );
  // It may shrink to fit, but only so far that it can still be read.
  Object.assign(drawing.style, { width: `${width / 16}rem`, minWidth: `${width / 26}rem` });
  return drawing;
}
