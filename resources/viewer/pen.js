// Gives a stroke its course, its width and its arrowhead, as core/scene/drawing/edge_pen.cpp does.

/** @import { Box } from "./geometry.js" */
/** @import { Nib } from "./ink.js" */
/** @import { Sighting } from "./sighting.js" */
import { BACKWARD, ECHO, FORWARD, NEGATIVE, strokesAt, wayTo } from "./chart.js";
import { boxAt, clamp } from "./geometry.js";

/** The uniform cubic B-spline from the first of its guides to the last. @param {number[]} guides */
function splineAlong(guides) {
  const last = guides.length / 2 - 1;
  /**
   * The guides are mirrored at both ends.
   * @param {number} i @param {number} axis @returns {number}
   */
  const at = (i, axis) =>
    i < 0 || i > last
      ? 2 * at(clamp(i, 0, last), axis) - at(i < 0 ? 1 : last - 1, axis)
      : guides[2 * i + axis];
  const points = [];
  for (let i = 0; i < last; i++) {
    const length = Math.hypot(at(i + 1, 0) - at(i, 0), at(i + 1, 1) - at(i, 1));
    const pieces = clamp(Math.ceil(Math.sqrt(length)), 2, 24);
    for (let piece = i === 0 ? 0 : 1; piece <= pieces; piece++) {
      const t = piece / pieces;
      const s = 1 - t;
      for (let axis = 0; axis < 2; axis++) {
        const outer = s * s * s * at(i - 1, axis) + t * t * t * at(i + 2, axis);
        const inner =
          (4 - 3 * t * t * (1 + s)) * at(i, axis) + (4 - 3 * s * s * (1 + t)) * at(i + 1, axis);
        points.push((outer + inner) / 6);
      }
    }
  }
  return points;
}

/**
 * It turns clockwise.
 * @param {number} x @param {number} y @param {number} dx @param {number} dy @param {number} bend
 */
function arcFrom(x, y, dx, dy, bend) {
  const pieces = clamp(Math.ceil(Math.sqrt(Math.abs(2 * bend) * Math.hypot(dx, dy))), 2, 48);
  const points = [];
  for (let piece = 0; piece <= pieces; piece++) {
    const t = piece / pieces;
    const aside = 2 * bend * t * (1 - t);
    points.push(x + t * dx + aside * dy, y + t * dy - aside * dx);
  }
  return points;
}

/**
 * Cuts off the end of a course that lies within `radius` of a point.
 * @param {number[]} points @param {number} radius @param {number} x @param {number} y
 */
function shorten(points, radius, x, y) {
  /** @param {number} i */
  const apart = (i) => Math.hypot(points[i] - x, points[i + 1] - y);
  while (points.length > 4 && apart(points.length - 4) < radius) points.length -= 2;
  const end = points.length - 2;
  const back = clamp((radius - apart(end)) / (apart(end - 2) - apart(end) || 1), 0, 1);
  points[end] += back * (points[end - 2] - points[end]);
  points[end + 1] += back * (points[end - 1] - points[end + 1]);
}

export class Pen {
  /** From 0, for no arrowheads, to 1. */
  headSize = 1;
  /** Whether there is room for dashes. */
  hasRoom = true;
  /** Gets the box of each arrowhead. @type {Box[] | undefined} */
  heads;
  #sighting;
  #usualWidth;
  #weightPower;
  #straight = [0.5, 0.5, 0.5, 0.5];

  /** @param {Sighting} sighting */
  constructor(sighting) {
    const { strokes, typicalRadius, isReadable } = sighting.chart.settings;
    const { zoom } = sighting.view;
    this.#sighting = sighting;
    this.#usualWidth =
      clamp(0.9 * Math.sqrt((typicalRadius * zoom) / 6), 1, 1.35) *
      strokes.width *
      strokes.boldness;
    // Weights tell more as the picture grows roomier, and not at all where edges are a haze.
    this.#weightPower =
      clamp((strokes.typicalLength * zoom) / 30 - 0.2, 0, 0.75) *
      (isReadable ? 1 : Math.min(1, 1000 / sighting.inView.length));
  }

  /** @param {number} i */
  widthOf(i) {
    const { width, strength } = this.#sighting.chart.strokes;
    if (width.length > 0) return width[i];
    if (this.#weightPower < 0.02 || strength[i] === 0) return this.#usualWidth;
    return this.#usualWidth * clamp(2 ** (strength[i] * this.#weightPower), 0.55, 3.5);
  }

  /**
   * A stroke's own colour takes the place of `colour`.
   * @param {Nib} nib @param {number} i @param {number} colour @param {number} depth
   */
  draw(nib, i, colour, depth) {
    const { strokes, settings } = this.#sighting.chart;
    const flags = strokes.flags[i];
    const hasLanes = this.headSize > 0;
    if (flags & ECHO && !hasLanes && settings.strokes.style !== "curved") return;
    const tail = flags & BACKWARD ? strokes.to[i] : strokes.from[i];
    const head = flags & BACKWARD ? strokes.from[i] : strokes.to[i];
    const width = this.widthOf(i);
    const lane = !hasLanes ? 0 : flags & BACKWARD ? -strokes.lane[i] : strokes.lane[i];
    const lanes = lane === 0 ? 1 : this.#lanesOf(i);
    const points =
      tail === head ? this.#loop(i, width) : this.#route(tail, head, lane, lanes, width);
    if (strokes.colour.length > 0) colour = strokes.colour[i];
    if (flags & (FORWARD | BACKWARD) && hasLanes) {
      const corners = this.#cutHead(points, tail, head, width);
      if (corners) nib.head(corners, colour, depth);
    }
    nib.line(points, width, colour, depth, this.hasRoom && (flags & NEGATIVE) > 0);
  }

  /** The lanes of a pair count down to the opposite of the first. @param {number} i */
  #lanesOf(i) {
    const { from, to, lane } = this.#sighting.chart.strokes;
    while (i > 0 && from[i - 1] === from[i] && to[i - 1] === to[i]) i--;
    return 2 * lane[i] + 1;
  }

  /**
   * @param {number} tail @param {number} head
   * @param {number} lane @param {number} lanes @param {number} width
   */
  #route(tail, head, lane, lanes, width) {
    const { x, y, chart } = this.#sighting;
    const { style } = chart.settings.strokes;
    if (style === "bundled" && chart.homes[tail] !== chart.homes[head]) {
      return this.#bundle(tail, head);
    }
    const dx = x[head] - x[tail];
    const dy = y[head] - y[tail];
    const bend = lane * Math.min(0.28, 0.9 / lanes);
    if (style === "curved") return arcFrom(x[tail], y[tail], dx, dy, 0.2 + bend / 3);
    if (style !== "straight" && lane !== 0) return arcFrom(x[tail], y[tail], dx, dy, bend);
    const aside = lane === 0 ? 0 : (lane * (width + 3)) / (Math.hypot(dx, dy) || 1);
    const points = this.#straight;
    points[0] = x[tail] + aside * dy;
    points[1] = y[tail] - aside * dx;
    points[2] = points[0] + dx;
    points[3] = points[1] + dy;
    return points;
  }

  /**
   * Along the aggregates that hold one end but not the other.
   * @param {number} tail @param {number} head
   */
  #bundle(tail, head) {
    const { x, y, chart, view } = this.#sighting;
    const up = wayTo(chart, tail);
    const down = wayTo(chart, head);
    const stops = [
      ...up.filter((each) => !down.includes(each)).reverse(),
      ...down.filter((each) => !up.includes(each)),
    ];
    const guides = [x[tail], y[tail]];
    stops.forEach((stop, i) => {
      const along = (0.15 * (i + 1)) / (stops.length + 1);
      const pull = 0.85 * view.zoom;
      guides.push(
        x[tail] + along * (x[head] - x[tail]) + pull * (stop.x - chart.vertices.x[tail]),
        y[tail] + along * (y[head] - y[tail]) + pull * (stop.y - chart.vertices.y[tail]),
      );
    });
    return splineAlong([...guides, x[head], y[head]]);
  }

  /** It points away from the vertex's other edges. @param {number} i @param {number} width */
  #loop(i, width) {
    const { x, y, chart } = this.#sighting;
    const { from, to, lane } = chart.strokes;
    const v = from[i];
    let [dx, dy] = [0.01, -0.01];
    for (const other of chart.settings.isReadable ? strokesAt(chart, v) : []) {
      const u = from[other] + to[other] - v;
      const apart = Math.hypot(x[v] - x[u], y[v] - y[u]) || 1;
      dx += (x[v] - x[u]) / apart;
      dy += (y[v] - y[u]) / apart;
    }
    const radius = this.#sighting.radiusOf(v);
    const turn = (this.#lanesOf(i) - 1) / 2 - lane[i];
    const reach = radius + clamp(2.6 * radius, 7, 24) + turn * (5 + width);
    const angle = Math.atan2(dy, dx);
    const points = [];
    for (let step = -12; step <= 12; step++) {
      const out = reach * Math.sqrt(Math.max(0, Math.cos((step * Math.PI) / 24)));
      points.push(
        x[v] + out * Math.cos(angle + step / 13),
        y[v] + out * Math.sin(angle + step / 13),
      );
    }
    return points;
  }

  /**
   * Ends the shaft where the head begins, and returns the head's corners if it has room.
   * @param {number[]} points @param {number} tail @param {number} head @param {number} width
   */
  #cutHead(points, tail, head, width) {
    const [x, y] = points.slice(-2);
    const clearance = this.#sighting.radiusOf(head) + 0.5;
    const free =
      tail === head
        ? Math.hypot(points[24] - x, points[25] - y) - clearance
        : Math.hypot(points[0] - x, points[1] - y) - clearance - this.#sighting.radiusOf(tail);
    const length = Math.min(this.headSize * (6 + 2.2 * width), 0.55 * free);
    if (length < 2.5 || this.#sighting.nearness[head] < 1) return undefined;
    shorten(points, clearance, x, y);
    const [tipX, tipY] = points.slice(-2);
    shorten(points, clearance + length, x, y);
    const [baseX, baseY] = points.slice(-2);
    const wingX = (0.3 + width / 2 / length) * (baseY - tipY);
    const wingY = (0.3 + width / 2 / length) * (tipX - baseX);
    this.heads?.push(boxAt((tipX + baseX) / 2, (tipY + baseY) / 2, 0.4 * length));
    return [tipX, tipY, baseX + wingX, baseY + wingY, baseX - wingX, baseY - wingY];
  }
}
