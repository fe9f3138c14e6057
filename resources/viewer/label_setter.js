// Collects the labels of one view, as core/scene/drawing/label_setter.cpp does.

/** @import { Subject } from "./page_data.js" */
/** @import { Box } from "./geometry.js" */
/** @import { Circle, Place } from "./label_places.js" */
/** @import { ProjectedNodes } from "./projected_nodes.js" */
/** @import { TextBlock } from "./type.js" */

import { clearnessAt } from "./page_data.js";
import { boxAt, clamp } from "./geometry.js";
import { mix } from "./ink.js";
import { LabelPlaces } from "./label_places.js";
import { rules } from "./rules.js";

/**
 * @typedef {object} Wording A label that has yet to get a place.
 * @property {string} key Such as "vertex 7", "region 2.5", "note 7" or "edge 31".
 * @property {Subject} subject For an edge, one of its ends.
 * @property {TextBlock} block
 * @property {number} size
 * @property {number} colour
 * @property {Circle} owner The disc of what is labelled. The label follows it.
 *
 * @typedef {Wording & Place & { leader?: number[] }} Label In the pixels of the view for which it
 *   was placed.
 */

/** @param {Wording} wording */
export const extentOf = ({ block, size }) => ({
  width: size * block.width,
  height: size * block.height,
});

export class LabelSetter {
  /** @type {Label[]} */
  labels = [];
  /** The total area of the labels so far. */
  area = 0;
  places;
  #data;
  /** @type {Set<string>} */
  #keys = new Set();

  /** @param {ProjectedNodes} projected @param {Box[]} covered What the page's controls hide. */
  constructor(projected, covered) {
    const { data, inView, view, x, y } = projected;
    this.#data = data;
    this.places = new LabelPlaces(view, covered);
    const isCrowded = inView.length > rules.crowdedCount;
    for (const v of inView) {
      const isLarge = data.vertices.size[v] >= rules.leastHubSize;
      if (isCrowded && !isLarge) continue;
      const radius = projected.radiusOf(v);
      const isHub = isLarge && radius >= rules.leastHubRadius;
      if (isHub || (!isCrowded && radius > rules.leastAvoidedRadius)) {
        this.places.avoid(boxAt(x[v], y[v], radius), isHub ? "hub" : "small");
      }
    }
    for (const head of projected.arrowheads) this.places.avoid(head, "minor");
  }

  /** @param {string} key */
  has(key) {
    return this.#keys.has(key);
  }

  /** What the author has said of a label, if anything. @param {string} key */
  choiceOf(key) {
    const { labels, strokes } = this.#data.settings;
    return labels.choices[key] ?? strokes.labelChoices[key];
  }

  /** @param {string} key */
  isHidden(key) {
    return this.choiceOf(key)?.isShown === false;
  }

  /**
   * Adds a label where the author has moved it. False if they have not.
   * @param {Wording} wording @param {number} unit The pixels in a unit of its offset.
   */
  addWhereMoved(wording, unit = this.#data.settings.labels.size, needsLeader = true) {
    const offset = this.choiceOf(wording.key)?.offset;
    if (!offset) return false;
    const { x, y } = wording.owner;
    const place = this.places.at(x + unit * offset[0], y + unit * offset[1], extentOf(wording));
    return this.add(wording, { ...place, needsLeader });
  }

  /** With a leader line of at most so many steps. @param {Wording} wording @param {number} steps */
  addApart(wording, steps, clearance = 0) {
    const around = { ...wording.owner, radius: wording.owner.radius + clearance };
    const step = rules.leaderStep * this.#data.settings.labels.size;
    return this.add(wording, this.places.apart(around, extentOf(wording), step, steps));
  }

  /** False if there is no place. @param {Wording} wording @param {Place | undefined} place */
  add(wording, place) {
    if (!place) return false;
    const { subject, owner } = wording;
    const { vertices, settings } = this.#data;
    const depth = typeof subject === "number" ? vertices.depth[subject] : subject.depth;
    const steps = Math.round(rules.palenessSteps * (1 - clearnessAt(this.#data, depth)));
    const colour = mix(wording.colour, settings.background, rules.palenessStep * steps);
    const leader = place.needsLeader ? this.#leaderTo(place.box, owner) : undefined;
    this.labels.push({ ...wording, ...place, colour, leader });
    this.#keys.add(wording.key);
    this.area += extentOf(wording).width * extentOf(wording).height;
    return true;
  }

  /** None if it would be very short. @param {Box} box @param {Circle} owner */
  #leaderTo([left, top, right, bottom], { x, y, radius }) {
    const [dx, dy] = [clamp(x, left, right) - x, clamp(y, top, bottom) - y];
    const length = Math.hypot(dx, dy);
    if (length - radius < rules.leastLeader * this.#data.settings.labels.size) return undefined;
    return [x + (dx * radius) / length, y + (dy * radius) / length, x + dx, y + dy];
  }
}
