// The names of the regions in view, as core/scene/drawing/region_labels.cpp sets them.

/** @import { RegionInView } from "./aggregates.js" */
/** @import { LabelSetter, Wording } from "./label_setter.js" */
/** @import { ProjectedNodes } from "./projected_nodes.js" */

import { aggregatesInSpace, encloses } from "./aggregates.js";
import { pathTo } from "./page_data.js";
import { pixelX, pixelY, placeAt, sideOf } from "./geometry.js";
import { mix } from "./ink.js";
import { extentOf } from "./label_setter.js";
import { rules } from "./rules.js";
import { shortened, typeset } from "./type.js";

/** @param {RegionInView} shown */
const keyOfRegion = ({ region }) => `region ${region.key}`;

export class RegionLabels {
  /** The names placed so far. @type {Set<string>} */
  names = new Set();
  #data;
  #view;
  #em;
  #setter;
  /** The outermost first, and then the largest. */
  #regions;

  /**
   * @param {ProjectedNodes} projected @param {RegionInView[]} regions @param {number} em
   * @param {LabelSetter} setter
   */
  constructor({ data, view }, regions, em, setter) {
    this.#data = data;
    this.#view = view;
    this.#em = em;
    this.#setter = setter;
    this.#regions = (data.settings.is3D ? aggregatesInSpace(data, view) : regions)
      .filter((shown) => shown.side <= rules.mostNamedSpan * sideOf(view))
      .filter((shown) => !setter.isHidden(keyOfRegion(shown)))
      .sort((a, b) => Math.sign(a.parentSide) - Math.sign(b.parentSide) || b.side - a.side);
  }

  /** Whether a region is large enough for its name. @param {RegionInView} shown */
  #isNamed({ region, side, parentSide }) {
    const { aggregates, labels } = this.#data.settings;
    if (region.isNumbered && !aggregates.showsNumbers) return false;
    // A lone vertex has a label of its own.
    if (region.size === 1 && this.#setter.has(`vertex ${region.first}`)) return false;
    if (parentSide === 0)
      return side > (region.isNumbered ? rules.leastNumberedSide : rules.leastNamedSide) * this.#em;
    const numbersHelp =
      labels.namesVertices && parentSide >= rules.leastNumberedParentSpan * sideOf(this.#view);
    return (
      (numbersHelp || !region.isNumbered) &&
      side > rules.leastNamedPartSide * this.#em &&
      parentSide > rules.leastNamedParentSide * this.#em
    );
  }

  /**
   * The label's size follows the region's, unless a long name would bury the region.
   * @param {RegionInView} shown @returns {Wording}
   */
  #wordingOf(shown) {
    const { region, side } = shown;
    const { aggregates, ink } = this.#data.settings;
    const em = this.#em;
    const name = shortened(region.name, rules.mostNameLetters);
    const block = typeset(name.replace(" · ", "\n"), true, rules.nameWidth);
    const usual = region.parent
      ? Math.min(
          rules.mostPartNameSize * em,
          rules.partNameSize * em + side / rules.sidePerPartNameSize,
        )
      : Math.min(rules.mostNameSize * em, rules.nameSize * em + side / rules.sidePerNameSize);
    const fitting = Math.max(em, (rules.nameCover * side) / Math.sqrt(block.width * block.height));
    const own = aggregates.areColoured ? region.colour : aggregates.plainColour;
    return {
      key: keyOfRegion(shown),
      subject: region,
      block,
      size: Math.round(Math.min(usual, fitting)),
      colour: mix(own, ink, region.parent ? rules.partNameDarkening : rules.nameDarkening),
      owner: {
        x: pixelX(this.#view, region.labelAnchorX),
        y: pixelY(this.#view, region.labelAnchorY),
        radius: 0,
      },
    };
  }

  /** @param {RegionInView} shown @param {Wording} wording @param {number} gap */
  #addNearAnchor({ region, side }, wording, gap) {
    const leeway = side / rules.sidePerNameLeeway;
    return this.#setter.add(
      wording,
      this.#setter.places.around(
        wording.owner,
        extentOf(wording),
        rules.nameGap + gap,
        leeway,
        !region.parent,
      ),
    );
  }

  /** Adds the labels that the author has shown or moved. */
  addChosen() {
    const { width, height } = this.#view;
    for (const shown of this.#regions) {
      const choice = this.#setter.choiceOf(keyOfRegion(shown));
      if (!choice) continue;
      const wording = this.#wordingOf(shown);
      const { x, y } = wording.owner;
      if (x < 0 || y < 0 || x > width || y > height) continue;
      const [dx, dy] = choice.offset ?? [0, 0];
      const middle = placeAt(this.#view, x + shown.side * dx, y + shown.side * dy);
      const isSet =
        this.#setter.addWhereMoved(wording, shown.side, !encloses(shown.region, middle)) ||
        this.#addNearAnchor(shown, wording, 0) ||
        this.#setter.addApart(wording, rules.mostLeaderSteps);
      if (isSet) this.names.add(shown.region.name);
    }
  }

  /**
   * Adds the other names, while there are fewer labels than `budget`.
   * @param {number} budget @param {number} gap
   */
  *addRest(budget, gap) {
    const { areOff, namesVertices } = this.#data.settings.labels;
    const mostInner = (namesVertices ? rules.partNamesShare : 1) * budget;
    for (const shown of areOff ? [] : this.#regions) {
      const { region } = shown;
      if (this.#setter.has(keyOfRegion(shown)) || !this.#isNamed(shown)) continue;
      if (this.#setter.labels.length >= (region.parent ? mostInner : budget)) return;
      // The largest part of a region often goes by the name of the whole.
      const isRepeat =
        this.names.has(region.name) ||
        pathTo(this.#data, region).some((outer) => outer.name === region.name);
      if (region.parent && isRepeat) continue;
      const wording = this.#wordingOf(shown);
      const fits = extentOf(wording).width <= rules.mostNameOverhang * shown.side;
      if (fits && this.#addNearAnchor(shown, wording, region.parent ? gap / 2 : 0))
        this.names.add(region.name);
      yield;
    }
  }
}
