// Where to look, and what lies there, as in core/scene/navigation.cpp.

/** @import { Aggregate, PageData, Selection, Subject } from "./page_data.js" */
/** @import { Box, View } from "./geometry.js" */
/** @import { ProjectedNodes } from "./projected_nodes.js" */
import { encloses } from "./aggregates.js";
import { isSet, labelSizeAt, membersOf } from "./page_data.js";
import { boxAround, boxAt, clamp, overlaps, pinning, pixelX, pixelY, placeAt } from "./geometry.js";

export class Navigation {
  #data;
  #measure;

  /**
   * @param {PageData} data
   * @param {() => { width: number, height: number, room: Box }} measure The view's size, and the
   *   part of it that the controls leave free.
   */
  constructor(data, measure) {
    this.#data = data;
    this.#measure = measure;
  }

  /** @param {Box} box @returns {View} */
  #fit([left, top, right, bottom]) {
    const { isSmallGraph, labels, diagram } = this.#data.settings;
    const { width, height, room } = this.#measure();
    const short = Math.min(width, height);
    const forLabels =
      isSmallGraph && labels.namesVertices && !diagram ? Math.min(labels.size, short / 30) : 0;
    const zoom = Math.min(
      Math.max(1, room[2] - room[0] - 0.06 * short - 5 * forLabels) / (right - left),
      Math.max(1, room[3] - room[1] - 0.04 * short - 2 * forLabels) / (bottom - top),
    );
    const view = { x: 0, y: 0, zoom, width, height };
    const middle = { x: (left + right) / 2, y: (top + bottom) / 2 };
    return {
      ...view,
      ...pinning(view, middle, (room[0] + room[2]) / 2, (room[1] + room[3]) / 2, zoom),
    };
  }

  whole() {
    const { bounds, diagram } = this.#data.settings;
    let view = this.#fit(bounds);
    // The labels of a diagram keep their size as it shrinks, so their room depends on the zoom.
    for (let round = 0; diagram && round < 4; round++) {
      const [size] = labelSizeAt(this.#data, view.zoom);
      const most = 0.2 * Math.min(view.width, view.height);
      const [left, top, right, bottom] = diagram.overhang.map(
        (ems) => Math.min(size * ems, most) / view.zoom,
      );
      view = this.#fit([bounds[0] - left, bounds[1] - top, bounds[2] + right, bounds[3] + bottom]);
    }
    return view;
  }

  /**
   * The view that an aggregate fills, or a vertex with its surroundings.
   * @param {Subject} subject
   */
  around(subject) {
    const { x, y } = this.#data.vertices;
    const least = 4 * this.#data.settings.typicalRadius;
    if (typeof subject === "number") {
      // About as many others as a view can name.
      const squares = x.map((_, u) => (x[u] - x[subject]) ** 2 + (y[u] - y[subject]) ** 2).sort();
      const reach = Math.sqrt(squares[Math.min(54, squares.length - 1)]);
      return this.#fit(boxAt(x[subject], y[subject], Math.max(reach, least)));
    }
    if (subject.outlines.length > 0) return this.#fit(subject.outlines[0].box);
    if (subject.side > 0) return this.#fit(boxAt(subject.x, subject.y, subject.side / 2));
    const { first, end } = subject;
    const [left, top, right, bottom] = boxAround(x.subarray(first, end), y.subarray(first, end));
    return this.#fit([left - least, top - least, right + least, bottom + least]);
  }

  /**
   * Of all its members, and of an aggregate's largest outline.
   * @param {Selection} selection @returns {Box}
   */
  #boundsOf(selection) {
    const { x, y } = this.#data.vertices;
    const members = Float64Array.from(membersOf(selection));
    const own = boxAround(
      members.map((v) => x[v]),
      members.map((v) => y[v]),
    );
    const outline =
      typeof selection === "object" && !isSet(selection)
        ? selection.outlines.at(0)?.box
        : undefined;
    const [left, top, right, bottom] = outline ?? own;
    return [
      Math.min(left, own[0]),
      Math.min(top, own[1]),
      Math.max(right, own[2]),
      Math.max(bottom, own[3]),
    ];
  }

  /**
   * The view that holds all of a selection, or a vertex with its surroundings.
   * @param {Selection} selection
   */
  holding(selection) {
    if (typeof selection === "number") return this.around(selection);
    const [left, top, right, bottom] = this.#boundsOf(selection);
    const margin = 4 * this.#data.settings.typicalRadius;
    return left > right
      ? this.whole()
      : this.#fit([left - margin, top - margin, right + margin, bottom + margin]);
  }

  /** The view that a named one asks for. Another shape of screen shows more, never less. */
  named() {
    const { middle, extent } = this.#data.settings.view ?? {};
    return middle && extent
      ? this.#fit(boxAt(middle[0], middle[1], extent[0] / 2, extent[1] / 2))
      : this.whole();
  }

  /**
   * `view`, or one near it if the selection lies off the screen or under a control.
   * @param {View} view @param {Selection} selection @param {Box[]} covered @returns {View}
   */
  revealing(view, selection, covered) {
    const bounds = this.#boundsOf(selection);
    if (bounds[0] > bounds[2]) return view;
    const [left, top, right, bottom] = bounds.map((at, i) => (i % 2 ? pixelY : pixelX)(view, at));
    const isPoint = typeof selection === "number";
    /** @param {number} across @param {number} down */
    const isSeen = (across, down) =>
      across > 0 &&
      down > 0 &&
      across < view.width &&
      down < view.height &&
      !covered.some((control) => overlaps(control, boxAt(across, down, isPoint ? 20 : 0)));
    const shares = [0.1, 0.3, 0.5, 0.7, 0.9];
    const seen = shares.flatMap((a) =>
      shares.filter((b) => isSeen(left + a * (right - left), top + b * (bottom - top))),
    );
    if (seen.length > shares.length ** 2 / 2) return view;
    const zoom = isPoint ? view.zoom : Math.min(view.zoom, this.holding(selection).zoom);
    // A reader who is deep inside a region wants to stay there.
    if (zoom < view.zoom / 3 && overlaps([left, top, right, bottom], this.#measure().room))
      return view;
    const centre = { x: (bounds[0] + bounds[2]) / 2, y: (bounds[1] + bounds[3]) / 2 };
    return { ...view, ...pinning(view, centre, ...this.middle(), zoom) };
  }

  /** The nearest zoom at which there is still something to see. @param {number} zoom */
  sensible(zoom) {
    const whole = this.whole();
    // Any closer, the steps to which the places were rounded would show.
    return clamp(
      zoom,
      whole.zoom / 4,
      Math.max(8 * whole.zoom, 4 / this.#data.settings.positionStep),
    );
  }

  /**
   * The regions or balls at a pixel, the outermost first.
   * @param {View} view @param {number} x @param {number} y
   */
  #pathAt(view, x, y) {
    const place = placeAt(view, x, y);
    const way = [];
    for (let parts = this.#data.outermost; ;) {
      const holder = parts.find((part) => encloses(part, place));
      if (!holder) return way;
      way.push(holder);
      parts = holder.parts;
    }
  }

  /** @param {View} view @param {Aggregate} aggregate */
  #isEntered(view, aggregate) {
    const { zoom } = this.around(aggregate);
    const isFirstStep = view.zoom <= 1.05 * this.whole().zoom && zoom > 1.1 * view.zoom;
    return !isFirstStep && 1.25 * view.zoom >= zoom;
  }

  /**
   * One level down from what fills the view.
   * @param {View} view @param {number} x @param {number} y
   */
  nextDownAt(view, x, y) {
    return this.#pathAt(view, x, y).find((aggregate) => !this.#isEntered(view, aggregate));
  }

  /** The pixel in the middle of what the controls leave free. @returns {[number, number]} */
  middle() {
    const { room } = this.#measure();
    return [(room[0] + room[2]) / 2, (room[1] + room[3]) / 2];
  }

  /** The aggregates that the view is inside. @param {View} view */
  pathToView(view) {
    if (view.zoom < 1.1 * this.whole().zoom) return [];
    // A region may lie around the middle of the view and not under it, so several places vote.
    const [x, y] = this.middle();
    const step = 0.13 * Math.min(view.width, view.height);
    let votes = [0, 1, 2, 3, 4, 5, 6].map((turn) => {
      const out = turn === 0 ? 0 : 1.4 * step;
      const angle = (turn * Math.PI) / 3;
      return this.#pathAt(view, x + out * Math.sin(angle), y + out * Math.cos(angle));
    });
    const way = [];
    for (let rank = 0; ; rank++) {
      /** @param {Aggregate[]} vote */
      const alike = (vote) => votes.filter((other) => vote[rank] && other[rank] === vote[rank]);
      votes = votes.map(alike).reduce((best, each) => (each.length > best.length ? each : best));
      if (votes.length === 0 || !this.#isEntered(view, votes[0][rank])) return way;
      way.push(votes[0][rank]);
    }
  }
}

/**
 * The vertex that a person means by pointing at a pixel. Among regions, very small discs are passed
 * over.
 * @param {ProjectedNodes} projected @param {number} x @param {number} y @param {number} slack
 */
export function vertexAt(projected, x, y, slack) {
  const leastRadius = projected.data.settings.aggregates.shape === "regions" ? 1.8 : 0;
  let found;
  let nearest = 1;
  for (const v of projected.inView) {
    if (Math.abs(projected.x[v] - x) > 200) continue;
    const radius = projected.radiusOf(v);
    if (radius <= leastRadius && !projected.standsOut(v)) continue;
    const miss = Math.hypot(projected.x[v] - x, projected.y[v] - y) / (radius + slack);
    if (miss < nearest) [found, nearest] = [v, miss];
  }
  return found;
}
