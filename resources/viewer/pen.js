// Gives a stroke its course, its width and its arrowhead, as core/scene/drawing/edge_pen.cpp does.

/** @import { PageData } from "./page_data.js" */
/** @import { Box } from "./geometry.js" */
/** @import { StrokeSink } from "./ink.js" */
/** @import { ProjectedNodes } from "./projected_nodes.js" */
import { BACKWARD, FALLING, FORWARD, DASHED, strokesAt, pathTo } from "./page_data.js";
import { arcFrom, courseThrough, cubicThrough, partOf, shorten, splineAlong } from "./curves.js";
import { boxAt, clamp, pixelX, pixelY } from "./geometry.js";
import { rules } from "./rules.js";

/**
 * @typedef {object} Strand Strokes of one pair that are drawn as one.
 * @property {number} strongest
 * @property {number} strength Relative to the typical strength.
 * @property {number} widest
 */

/** Where the far point of a loop stands among its points. */
const FAR = 32;

/** Whether a stroke is the first of its pair. @param {PageData} data @param {number} i */
export const beginsPair = ({ strokes: { from, to } }, i) =>
  i === 0 || from[i - 1] !== from[i] || to[i - 1] !== to[i];

export class Pen {
  /** From 0, for no arrowheads, to 1. */
  headSize = 1;
  /** Whether there is room for a stroke for each parallel edge, and for dashes. */
  hasRoom = true;
  /** Gets the box of each arrowhead. @type {Box[] | undefined} */
  heads;
  /** Gets the points of each stroke. @type {Map<number, number[]> | undefined} */
  courses;
  style;
  #projected;
  #usualWidth;
  #weightPower;
  #straight = [0.5, 0.5, 0.5, 0.5];

  /** @param {ProjectedNodes} projected */
  constructor(projected) {
    const { strokes, typicalRadius, isSmallGraph } = projected.data.settings;
    const { zoom } = projected.view;
    this.#projected = projected;
    this.style = strokes.style;
    const roominess = Math.max(1, (typicalRadius * zoom) / rules.roomyRadius);
    this.#usualWidth =
      clamp(rules.usualWidth * Math.sqrt(roominess), 1, rules.mostUsualWidth) *
      strokes.width *
      strokes.boldness;
    // Weights affect the width more as the zoom grows, and not at all where edges blur together.
    const power = (strokes.typicalLength * zoom) / rules.roomyLength - rules.weightPowerOffset;
    this.#weightPower =
      clamp(power, 0, rules.mostWeightPower) *
      (isSmallGraph ? 1 : Math.min(1, rules.mostWeighedVertices / projected.inView.length));
  }

  /** @param {number} strength Relative to the typical strength. */
  #widthOf(strength) {
    if (strength === 1 || this.#weightPower < rules.leastWeightPower) return this.#usualWidth;
    const factor = strength ** this.#weightPower;
    return this.#usualWidth * clamp(factor, rules.leastWidthFactor, rules.mostWidthFactor);
  }

  /** The stroke after the last of a pair. @param {number} first */
  #endOfPair(first) {
    const { data } = this.#projected;
    let end = first + 1;
    while (end < data.strokes.count && !beginsPair(data, end)) end++;
    return end;
  }

  /** Relative to the typical strength. @param {number} first */
  strengthOfPair(first) {
    const strengths = this.#projected.data.strokes.strength.subarray(first, this.#endOfPair(first));
    return strengths.reduce((sum, each) => sum + 2 ** each, 0);
  }

  /** As one plain stroke. @param {number} first */
  widthOfPair(first) {
    return this.#widthOf(this.strengthOfPair(first));
  }

  /**
   * Unless they are drawn apart, strokes that run the same way and have the same sign are one.
   * @param {number} first @param {number} end
   */
  #strandsOf(first, end) {
    const { data, x, y } = this.#projected;
    const { from, to, flags, edges, strength, width } = data.strokes;
    const [u, v] = [from[first], to[first]];
    const count = edges.subarray(first, end).reduce((sum, each) => sum + each);
    const fitting = 1 + Math.hypot(x[v] - x[u], y[v] - y[u]) / rules.lengthPerLane;
    const areApart =
      u === v
        ? count <= rules.mostLoopsApart
        : this.hasRoom && count <= Math.min(rules.mostLanes, fitting);
    const tellsDirection = this.headSize > 0 || this.style === "curved";
    const telling = tellsDirection ? FORWARD | BACKWARD | DASHED : DASHED;
    /** @type {Map<number, Strand>} */
    const strands = new Map();
    for (let i = first; i < end; i++) {
      const kind = areApart ? i : flags[i] & telling;
      const strand = strands.get(kind) ?? { strongest: i, strength: 0, widest: 0 };
      if (strength[i] > strength[strand.strongest]) strand.strongest = i;
      strand.strength += 2 ** strength[i];
      strand.widest = Math.max(strand.widest, width.length > 0 ? width[i] : 0);
      strands.set(kind, strand);
    }
    return [...strands.values()];
  }

  /**
   * The edges of a pair, or the loops of a vertex. A stroke's own colour takes the place of
   * `colour`.
   * @param {StrokeSink} sink @param {number} first @param {number} colour @param {number} density
   */
  draw(sink, first, colour, density) {
    const { from, to, strength, width } = this.#projected.data.strokes;
    const end = this.#endOfPair(first);
    const hasWidths = width.length > 0;
    if (end === first + 1 && from[first] !== to[first]) {
      const own = hasWidths ? width[first] : this.#widthOf(2 ** strength[first]);
      return this.#drawBetween(sink, first, 0, 1, own, colour, density);
    }
    const strands = this.#strandsOf(first, end);
    const hasLanes = this.hasRoom || this.headSize > 0;
    let reach = 0;
    strands.forEach(({ strongest: i, strength: sum, widest }, rank) => {
      const own = hasWidths ? widest : this.#widthOf(sum);
      const lane = hasLanes ? (strands.length - 1) / 2 - rank : 0;
      if (from[i] !== to[i]) {
        return this.#drawBetween(sink, i, lane, strands.length, own, colour, density);
      }
      this.#trace(
        sink,
        i,
        { points: this.#loop(from[i], reach), joints: [FAR] },
        from[i],
        from[i],
        own,
        colour,
        density,
      );
      reach += rules.loopGap + own;
    });
  }

  /**
   * @param {StrokeSink} sink @param {number} i @param {number} lane As seen from the lower end.
   * @param {number} lanes @param {number} width @param {number} colour @param {number} density
   */
  #drawBetween(sink, i, lane, lanes, width, colour, density) {
    const { from, to, flags } = this.#projected.data.strokes;
    const isFalling = (flags[i] & FALLING) > 0;
    const isReversed = flags[i] & (FORWARD | BACKWARD) ? (flags[i] & BACKWARD) > 0 : isFalling;
    const tail = isReversed ? to[i] : from[i];
    const head = isReversed ? from[i] : to[i];
    const ownLane = isReversed === isFalling ? lane : -lane;
    const course = this.#projected.data.settings.diagram?.isRouted
      ? this.#followDiagram(i, tail, head, ownLane, width)
      : { points: this.#route(tail, head, ownLane, lanes, width), joints: [] };
    this.#trace(sink, i, course, tail, head, width, colour, density);
  }

  /**
   * @param {StrokeSink} sink @param {number} i
   * @param {{points: number[], joints: number[]}} course Its dashes start afresh at each joint.
   * @param {number} tail @param {number} head
   * @param {number} width @param {number} colour @param {number} density
   */
  #trace(sink, i, { points, joints }, tail, head, width, colour, density) {
    const { strokes, settings } = this.#projected.data;
    if (strokes.colour.length > 0) colour = strokes.colour[i];
    if (
      strokes.flags[i] & (FORWARD | BACKWARD) &&
      this.headSize > 0 &&
      settings.strokes.showsArrowheads
    ) {
      const corners = this.#cutHead(points, tail, head, width);
      if (corners) sink.head(corners, colour, density);
    }
    if (density > 0.05) this.courses?.set(i, [...points]);
    if (!this.hasRoom || !(strokes.flags[i] & DASHED)) {
      return sink.line(points, width, colour, density);
    }
    const parts = [0, ...joints].map((at, k) => points.slice(at, (joints[k] ?? Infinity) + 2));
    for (const part of parts.filter((each) => each.length > 2)) {
      const [x, y] = part.slice(-2);
      const period = rules.dashLength + rules.dashPerWidth * width;
      // An edge that leads far out of the view gets longer ones.
      const dashes = Math.min(2000, Math.ceil(Math.hypot(x - part[0], y - part[1]) / period));
      for (let dash = 0; dash < dashes; dash++) {
        const [begin, end] = [dash + rules.dashMargin, dash + 1 - rules.dashMargin];
        sink.line(partOf(part, begin / dashes, end / dashes), width, colour, density);
      }
    }
  }

  /**
   * @param {number} tail @param {number} head
   * @param {number} lane @param {number} lanes @param {number} width
   */
  #route(tail, head, lane, lanes, width) {
    const { x, y, data } = this.#projected;
    const { style } = this;
    if (
      style === "bundled" &&
      (data.homes[tail] !== data.homes[head] || data.settings.diagram?.isCircle)
    ) {
      return this.#bundle(tail, head);
    }
    const dx = x[head] - x[tail];
    const dy = y[head] - y[tail];
    const bend = lane * Math.min(rules.mostLaneBend, rules.allLanesBend / lanes);
    if (style === "curved") {
      return arcFrom(x[tail], y[tail], dx, dy, rules.curveBend + bend / rules.laneEasing);
    }
    if (style !== "straight" && lane !== 0) return arcFrom(x[tail], y[tail], dx, dy, bend);
    const aside = lane === 0 ? 0 : (lane * (width + rules.laneGap)) / (Math.hypot(dx, dy) || 1);
    const points = this.#straight;
    points[0] = x[tail] + aside * dy;
    points[1] = y[tail] - aside * dx;
    points[2] = points[0] + dx;
    points[3] = points[1] + dy;
    return points;
  }

  /**
   * @param {number} i @param {number} tail @param {number} head
   * @param {number} lane @param {number} width
   */
  #followDiagram(i, tail, head, lane, width) {
    const { x, y, data, view } = this.#projected;
    const { from, bendEnds, bendX, bendY } = data.strokes;
    const bends = [];
    for (let bend = bendEnds[i - 1] ?? 0; bend < bendEnds[i]; bend++)
      bends.push([pixelX(view, bendX[bend]), pixelY(view, bendY[bend])]);
    if (tail !== from[i]) bends.reverse();
    const [dx, dy] = [x[head] - x[tail], y[head] - y[tail]];
    const aside = (lane * (width + rules.laneGap)) / (Math.hypot(dx, dy) || 1);
    const knots = [[x[tail], y[tail]], ...bends, [x[head], y[head]]].flatMap(([atX, atY]) => [
      atX + aside * dy,
      atY - aside * dx,
    ]);
    return courseThrough(knots, data.settings.diagram?.flow ?? [0, 0]);
  }

  /**
   * Along the aggregates that hold one end but not the other.
   * @param {number} tail @param {number} head
   */
  #bundle(tail, head) {
    const { x, y, data, view } = this.#projected;
    const up = pathTo(data, tail);
    const down = pathTo(data, head);
    const stops = [
      ...up.filter((each) => !down.includes(each)).reverse(),
      ...down.filter((each) => !up.includes(each)),
    ];
    if (stops.length === 0) stops.push(...up.slice(-1)); // siblings on a circle
    const guides = [x[tail], y[tail]];
    stops.forEach((stop, i) => {
      const along = ((1 - rules.bundleStrength) * (i + 1)) / (stops.length + 1);
      const pull = rules.bundleStrength * view.zoom;
      guides.push(
        x[tail] + along * (x[head] - x[tail]) + pull * (stop.x - data.vertices.x[tail]),
        y[tail] + along * (y[head] - y[tail]) + pull * (stop.y - data.vertices.y[tail]),
      );
    });
    return splineAlong([...guides, x[head], y[head]]);
  }

  /**
   * A loop points away from the vertex's other edges.
   * @param {number} v @param {number} further Than the innermost loop.
   */
  #loop(v, further) {
    const { x, y, data } = this.#projected;
    const { from, to } = data.strokes;
    let [dx, dy] = [0.01, -0.01];
    for (const i of this.hasRoom || data.settings.isSmallGraph ? strokesAt(data, v) : []) {
      const u = from[i] + to[i] - v;
      const apart = beginsPair(data, i) ? Math.hypot(x[v] - x[u], y[v] - y[u]) || 1 : Infinity;
      dx += (x[v] - x[u]) / apart;
      dy += (y[v] - y[u]) / apart;
    }
    const length = Math.hypot(dx, dy);
    const radius = this.#projected.radiusOf(v);
    const size = further + clamp(rules.loopPerRadius * radius, rules.leastLoop, rules.mostLoop);
    const reach = (radius + size) / length;
    const breadth = (rules.loopWidthPerRadius * radius + rules.loopWidth * size) / length;
    /** @param {number} out @param {number} aside */
    const at = (out, aside) => [
      x[v] + out * reach * dx - aside * breadth * dy,
      y[v] + out * reach * dy + aside * breadth * dx,
    ];
    const [shoulder, bulge] = [rules.loopShoulder, rules.loopBulge];
    const out = cubicThrough([at(0, 0), at(shoulder, -bulge), at(1, -1), at(1, 0)].flat());
    const back = cubicThrough([at(1, 0), at(1, 1), at(shoulder, bulge), at(0, 0)].flat());
    return [...out, ...back.slice(2)];
  }

  /**
   * Ends the shaft where the head begins, and returns the head's corners if it has room.
   * @param {number[]} points @param {number} tail @param {number} head @param {number} width
   */
  #cutHead(points, tail, head, width) {
    const [x, y] = points.slice(-2);
    const clearance = this.#projected.radiusOf(head) + rules.headClearance;
    const free =
      tail === head
        ? Math.hypot(points[FAR] - x, points[FAR + 1] - y) - clearance
        : Math.hypot(points[0] - x, points[1] - y) - clearance - this.#projected.radiusOf(tail);
    const wanted = this.headSize * (rules.headLength + rules.headPerWidth * width);
    const length = Math.min(wanted, rules.mostHeadShare * free);
    if (length < rules.leastHeadLength || this.#projected.nearness[head] < 1) return undefined;
    shorten(points, clearance, x, y);
    const [tipX, tipY] = points.slice(-2);
    shorten(points, clearance + length, x, y);
    const [baseX, baseY] = points.slice(-2);
    const wingX = (rules.headWing + width / 2 / length) * (baseY - tipY);
    const wingY = (rules.headWing + width / 2 / length) * (tipX - baseX);
    this.heads?.push(
      boxAt((tipX + baseX) / 2, (tipY + baseY) / 2, rules.avoidedHeadShare * length),
    );
    return [tipX, tipY, baseX + wingX, baseY + wingY, baseX - wingX, baseY - wingY];
  }
}
