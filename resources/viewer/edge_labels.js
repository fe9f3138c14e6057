// The labels of the edges in view, as core/scene/drawing/edge_labels.cpp sets them.

/** @import { View } from "./geometry.js" */
/** @import { LabelSetter, Wording } from "./label_setter.js" */
/** @import { ProjectedNodes } from "./projected_nodes.js" */

import { boxAt } from "./geometry.js";
import { mix } from "./ink.js";
import { extentOf } from "./label_setter.js";
import { rules } from "./rules.js";
import { typeset } from "./type.js";

/**
 * Points at even distances about the middle of what shows of a course.
 * @param {number[]} course @param {View} view
 */
function placesAlong(course, { width, height }) {
  const samples = Math.ceil(128 / course.length);
  /** @type {{ x: number, y: number, way: number }[]} */
  const points = [];
  for (let i = 2; i < course.length; i += 2) {
    const [fromX, fromY, toX, toY] = course.slice(i - 2, i + 2);
    for (let sample = 0; sample <= samples; sample++) {
      const x = fromX + ((toX - fromX) * sample) / samples;
      const y = fromY + ((toY - fromY) * sample) / samples;
      if (x < 0 || y < 0 || x > width || y > height) continue;
      const last = points.at(-1);
      points.push({ x, y, way: last ? last.way + Math.hypot(x - last.x, y - last.y) : 0 });
    }
  }
  return (points.length < 2 ? [] : [0, -1, 1, -2, 2, -3, 3]).map((step) => {
    const way = (0.5 + rules.edgeLabelStep * step) * points[points.length - 1].way;
    const next = points.findIndex((point, i) => i > 0 && point.way >= way);
    const [from, to] = [points[next - 1], points[next]];
    const share = (way - from.way) / (to.way - from.way + 1e-9);
    return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
  });
}

export class EdgeLabels {
  #setter;
  /** @type {{ wording: Wording, places: { x: number, y: number }[], strength: number }[]} */
  #courses = [];

  /**
   * Marks the edges' middles as obstacles, which other labels avoid if they can.
   * @param {ProjectedNodes} projected @param {number} em @param {LabelSetter} setter
   */
  constructor({ data: { strokes, settings }, view, courses }, em, setter) {
    this.#setter = setter;
    const size = rules.edgeLabelShare * em;
    const colour = mix(settings.ink, settings.background, rules.edgeLabelPaleness);
    for (const [i, course] of courses) {
      const key = `edge ${i}`;
      const places = placesAlong(course, view);
      if (strokes.label.at(i) === "" || places.length === 0 || setter.isHidden(key)) continue;
      const block = typeset(strokes.label.at(i), false, rules.labelWidth);
      const owner = { ...places[0], radius: 0 };
      setter.places.avoid(boxAt(owner.x, owner.y, size / 2), "minor");
      this.#courses.push({
        wording: { key, subject: strokes.from[i], block, size, colour, owner },
        places,
        strength: strokes.strength[i],
      });
    }
    this.#courses.sort((a, b) => b.strength - a.strength);
  }

  /** @param {Wording} wording @param {{ x: number, y: number }[]} places */
  #addOnCourse(wording, places) {
    return places.some(({ x, y }) =>
      this.#setter.add(wording, this.#setter.places.clearAt(x, y, extentOf(wording))),
    );
  }

  /** Adds the labels that the author has shown or moved. */
  addChosen() {
    for (const { wording, places } of this.#courses) {
      if (!this.#setter.choiceOf(wording.key) || this.#setter.addWhereMoved(wording)) continue;
      if (!this.#addOnCourse(wording, places))
        this.#setter.addApart(wording, rules.mostLeaderSteps);
    }
  }

  /** Adds the other labels that have room, those of the strongest edges first. */
  *addRest() {
    for (const { wording, places } of this.#courses) {
      if (this.#setter.has(wording.key) || this.#addOnCourse(wording, places)) continue;
      if (this.#courses.length <= rules.mostEdgesAllLabelled)
        this.#setter.addApart(wording, rules.stepsForHub);
      yield;
    }
  }
}
