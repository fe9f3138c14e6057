// Records the marks that a page draws, and compares them with those of the C++ rules.

import { HEIGHT, WIDTH } from "./harness.js";

/** Runs in the page. `window.marks` then holds the last picture's, in the form of marks.cpp. */
export function recordMarks() {
  const shapes = new WeakMap();
  const shapesOf = (owner) => shapes.get(owner) ?? shapes.set(owner, []).get(owner);
  const spy = (type, name, note) => {
    const original = type.prototype[name];
    type.prototype[name] = function (...given) {
      note(this, ...given);
      return original.apply(this, given);
    };
  };
  for (const type of [CanvasRenderingContext2D, Path2D]) {
    spy(type, "moveTo", (owner, x, y) => shapesOf(owner).push({ points: [[x, y]] }));
    spy(type, "lineTo", (owner, x, y) => {
      if (shapesOf(owner).length === 0) shapesOf(owner).push({ points: [] });
      shapesOf(owner).at(-1).points.push([x, y]);
    });
    spy(type, "closePath", (owner) => (shapesOf(owner).at(-1).isClosed = true));
    spy(type, "arc", (owner, x, y, radius) => shapesOf(owner).push({ x, y, radius }));
  }
  const keep = (context, path, style, width) => {
    // After the first picture the page may paint an overview, and a sphere's light is no mark.
    if (window.isDrawn || typeof style !== "string") return;
    const paint = style.startsWith("#")
      ? [...style.match(/\w\w/g).map((part) => parseInt(part, 16)), 1]
      : style.match(/[\d.]+/g).map(Number);
    for (const { points, isClosed, ...circle } of shapesOf(
      path instanceof Path2D ? path : context,
    )) {
      if (!points) window.marks.circles.push({ ...circle, width, paint });
      const ring = points && (isClosed || width === 0) ? [...points, points[0]] : points;
      if (points) window.marks.paths.push({ points: ring, width, paint });
    }
  };
  const type = CanvasRenderingContext2D;
  spy(type, "beginPath", (context) => shapes.delete(context));
  spy(type, "fill", (context, path) => keep(context, path, context.fillStyle, 0));
  spy(type, "stroke", (context, path) =>
    keep(context, path, context.strokeStyle, context.lineWidth),
  );
  spy(type, "fillRect", () => {
    window.isDrawn ||= document.querySelector("#map").getAttribute("aria-busy") === "false";
    if (!window.isDrawn) window.marks = { paths: [], circles: [] };
  });
}

const MARGIN = 8;
const isInView = ({ x, y }, margin) =>
  x > margin && y > margin && x < WIDTH - margin && y < HEIGHT - margin;

/** Points about a pixel apart along each path in view, and each circle. */
function samplesOf({ paths, circles }) {
  const samples = circles.map((circle) => ({ ...circle, weight: 10 }));
  for (const { points, width, paint } of paths) {
    for (let i = 1; i < points.length; i++) {
      const [[x, y], [endX, endY]] = [points[i - 1], points[i]];
      const length = Math.hypot(endX - x, endY - y);
      const count = Math.ceil(length);
      for (let step = 0.5; step < count; step++) {
        const at = { x: x + (step / count) * (endX - x), y: y + (step / count) * (endY - y) };
        if (isInView(at, 0))
          samples.push({ ...at, radius: 0, width, paint, weight: length / count });
      }
    }
  }
  return samples;
}

const isNear = (a, b, share, slack) => Math.abs(a - b) <= share * Math.max(a, b) + slack;

const isAlike = (a, b) =>
  Math.hypot(a.x - b.x, a.y - b.y) < 1.5 &&
  isNear(a.radius, b.radius, 0.02, 0.05) &&
  isNear(a.width, b.width, 0.04, 0.03) &&
  isNear(a.paint[3], b.paint[3], 0.06, 0.006) &&
  [0, 1, 2].every((channel) => isNear(a.paint[channel], b.paint[channel], 0, 4));

/** Those of the first samples that count, and of them those that have no like among the second. */
function unmatched(own, others) {
  const cells = new Map();
  const keyOf = (x, y) => 4096 * Math.floor(x / 2) + Math.floor(y / 2);
  for (const other of others) {
    const key = keyOf(other.x, other.y);
    if (!cells.get(key)?.push(other)) cells.set(key, [other]);
  }
  const counted = own.filter(
    (each) =>
      isInView(each, MARGIN) && each.paint[3] > 0.01 && (each.radius === 0 || each.radius > 2.1),
  );
  const hasLike = (each) =>
    [-2, 0, 2].some((dx) =>
      [-2, 0, 2].some((dy) =>
        cells.get(keyOf(each.x + dx, each.y + dy))?.some((other) => isAlike(each, other)),
      ),
    );
  return { counted, lone: counted.filter((each) => !hasLike(each)) };
}

/**
 * The largest share of one side's lines, or of its circles, that the other side lacks in that
 * place, width and colour, with an example.
 */
export function mismatchOf(first, second) {
  const sides = [first, second].map(samplesOf);
  const weightOf = (samples) => samples.reduce((sum, { weight }) => sum + weight, 0);
  let worst = { share: 0 };
  for (const side of [0, 1]) {
    const { counted, lone } = unmatched(sides[side], sides[1 - side]);
    for (const isOfKind of [({ radius }) => radius === 0, ({ radius }) => radius > 0]) {
      const own = lone.filter(isOfKind);
      const share = weightOf(own) / (weightOf(counted.filter(isOfKind)) || 1);
      if (share > worst.share) worst = { share, side, example: own[own.length >> 1] };
    }
  }
  return worst;
}
