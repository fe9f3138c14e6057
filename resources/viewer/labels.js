// Chooses the names and labels of a view, and their places, as core/scene/drawing/draw_labels.cpp
// does.

/** @import { RegionInView } from "./aggregates.js" */
/** @import { Subject } from "./chart.js" */
/** @import { Box } from "./geometry.js" */
/** @import { Sighting } from "./sighting.js" */
/** @import { TextBlock } from "./type.js" */
import { aggregatesInSpace, encloses } from "./aggregates.js";
import { clearnessAt, labelSizeAt, wayTo } from "./chart.js";
import {
  BoxGrid,
  boxAt,
  clamp,
  overlaps,
  pixelX,
  pixelY,
  placeAt,
  ramp,
  sideOf,
} from "./geometry.js";
import { mix } from "./ink.js";
import { rules } from "./rules.js";
import { DIMMED } from "./sighting.js";
import { typeset } from "./type.js";

/**
 * @typedef {object} Label
 * @property {Subject} subject
 * @property {TextBlock} block
 * @property {number} size
 * @property {number} colour
 * @property {"start" | "middle" | "end"} alignment
 * @property {Box} box In the pixels of the view for which it was placed.
 * @property {number} x The pixel that it moves with.
 * @property {number} y
 * @property {number} [angle] It is turned clockwise about the middle of its box by so many radians.
 */

/** Where a region's name may go, from its heart, in the order of preference. */
const STEPS_FROM_HEART = [0, 0.5, -0.5, 1, -1]
  .map((down) => [0, down])
  .concat([
    [1, 0],
    [-1, 0],
  ]);

/** The sides of a label's room that are no place among the offsets. */
const TURNED = 8;
const NO_ROOM = 9;

/** @param {string} text */
const byteCountOf = (text) => new TextEncoder().encode(text).length;

/** @param {Box} box */
const areaOf = (box) => (box[2] - box[0]) * (box[3] - box[1]);

/** About as large as the disc. @param {Sighting} sighting @param {number} v */
const squareOfDisc = (sighting, v) =>
  boxAt(sighting.x[v], sighting.y[v], rules.discSquare * sighting.radiusOf(v));

/**
 * From a disc's centre to a label's, in the order of preference.
 * @param {number} radius @param {number} width @param {number} height
 */
function offsetsAround(radius, width, height) {
  const across = radius + rules.labelGapAcross + width / 2;
  const down = radius + rules.labelGapDown + height / 2;
  const x = across - rules.cornerTuck * radius - rules.cornerTuckAcross;
  const y = down - rules.cornerTuck * radius - rules.cornerTuckDown;
  const shift = width / rules.widthPerShift;
  return [
    [across, 0],
    [-across, 0],
    [0, -down],
    [0, down],
    [x, -y],
    [x, y],
    [-x, -y],
    [-x, y],
    [shift, -down],
    [shift, down],
    [-shift, -down],
    [-shift, down],
  ];
}

/** @param {number} dx From a disc's centre to a label's. @param {number} width */
const alignmentAt = (dx, width) =>
  Math.abs(dx) < width / rules.widthPerCentred ? "middle" : dx > 0 ? "start" : "end";

class Labeller {
  /** @type {Label[]} */
  labels = [];
  #sighting;
  #em;
  #hasRoomForAll;
  #budget;
  /** It spreads the labels of a large graph over the view. */
  #gap = 0;
  #taken = new BoxGrid();
  #obstacles = new BoxGrid();
  /** @type {Box[]} */
  #covered;
  /** @type {Set<string>} */
  #regionNames = new Set();

  /** @param {Sighting} sighting @param {Box[]} covered */
  constructor(sighting, covered) {
    const { chart, inView, view } = sighting;
    const { most, wantsMost } = chart.settings.labels;
    const [em, hasRoomForAll] = labelSizeAt(chart, view.zoom);
    this.#hasRoomForAll = hasRoomForAll;
    this.#sighting = sighting;
    this.#em = em;
    this.#covered = covered;
    const room = Math.sqrt(sighting.occupiedArea) * sideOf(view);
    // As the vertices grow few, their names become what the picture is about.
    const comfortable =
      (room / (rules.labelSpacing * em) ** 2) *
      clamp(Math.sqrt(rules.fewVertices / inView.length), 1, rules.mostLabelBoost);
    this.#budget = Math.floor(wantsMost || hasRoomForAll ? most : Math.min(comfortable + 1, most));
    if (!chart.settings.isReadable && !hasRoomForAll) {
      this.#gap = Math.max(
        0,
        rules.labelSpread * Math.sqrt(room / this.#budget) - rules.labelSpreadOffset * em,
      );
    }
    for (const v of inView.length > rules.crowdedCount ? [] : inView) {
      if (sighting.radiusOf(v) > rules.leastAvoidedRadius)
        this.#obstacles.add(squareOfDisc(sighting, v));
    }
    for (const head of sighting.arrowheads) this.#obstacles.add(head);
  }

  /** @param {RegionInView[]} regions */
  *run(regions) {
    const { selection, chart } = this.#sighting;
    if (typeof selection === "number") this.#addLabel(selection, true);
    const { isDominant } = chart.vertices;
    const candidates = this.#candidatesInOrder();
    for (const v of candidates.filter((each) => isDominant[each] && each !== selection)) {
      if (this.labels.length <= this.#budget / rules.budgetPerDominant) this.#addLabel(v, true);
    }
    const labelled = new Set(this.labels.map(({ subject }) => subject));
    // A lone vertex has a label of its own.
    const named = regions.filter(({ region }) => region.size > 1 || !labelled.has(region.first));
    // Where each label has a room of its own, the regions' names take what is left.
    if (!this.#hasRoomForAll) yield* this.#addNames(named);
    // The hubs lie where it is crowded, and would otherwise go unnamed.
    const essentials = Math.min(
      this.#budget / rules.budgetPerEssential + 1,
      rules.leastEssentials + candidates.length / rules.candidatesPerEssential,
    );
    for (const [rank, v] of candidates.entries()) {
      if (this.labels.length >= this.#budget) return;
      yield;
      if (!labelled.has(v)) this.#addLabel(v, rank + 1 <= essentials);
    }
    if (this.#hasRoomForAll) yield* this.#addNames(named);
  }

  #candidatesInOrder() {
    const { chart, inView, view, emphasis, x, y } = this.#sighting;
    const { depth, importance, isCrumb, isDominant, rooms } = chart.vertices;
    /** @param {number} u @param {number} v */
    const order = (u, v) => emphasis[v] - emphasis[u] || importance[v] - importance[u];
    let candidates = chart.settings.labels.namesVertices ? inView : [];
    if (candidates.length > rules.crowdedCount) {
      // The most important in each cell of a grid that moves with the layout.
      const octave = Math.log2(view.zoom);
      const side =
        Math.max(rules.leaderCell * this.#em, sideOf(view) / rules.mostLeaderCells) *
        2 ** (octave - Math.floor(octave));
      const left = (pixelX(view, 0) % side) - 2 * side;
      const top = (pixelY(view, 0) % side) - 2 * side;
      /** @type {Map<number, number>} */
      const leaders = new Map();
      for (const v of inView) {
        const cell = 4096 * (((y[v] - top) / side) | 0) + (((x[v] - left) / side) | 0);
        const leader = leaders.get(cell);
        if (leader === undefined || order(v, leader) < 0) leaders.set(cell, v);
      }
      candidates = [...leaders.values()];
    }
    /** Inner vertices of a tree that only have a number wait for room. @param {number} v */
    const isNameless = (v) =>
      rooms.side[v] === NO_ROOM || (rooms.isMinor[v] > 0 && !this.#hasRoomForAll);
    // Crumbs lie packed side by side, where no one could tell whose label is whose.
    const hidesCrumbs =
      !chart.settings.diagram &&
      inView.reduce((sum, v) => sum + isCrumb[v], 0) > rules.mostCrumbsLabelled;
    /** In a crowd, a far one's label would seem to name what hides it. @param {number} v */
    const isPlainToSee = (v) =>
      inView.length <= rules.crowdedCount ||
      clearnessAt(chart, depth[v]) >= rules.leastLabelledClearness;
    return [...new Set([...candidates, ...inView.filter((v) => isDominant[v])])]
      .filter((v) => !(hidesCrumbs && isCrumb[v]) && isPlainToSee(v) && !isNameless(v))
      .sort(order)
      .slice(0, rules.candidatesPerLabel * this.#budget);
  }

  /** @param {Box} box @param {number} gap */
  #isFree(box, gap, margin = gap + rules.labelMargin) {
    const [left, top, right, bottom] = box;
    const { width, height } = this.#sighting.view;
    if (left < 0 || top < 0 || right > width || bottom > height) return false;
    if (this.#covered.some((control) => overlaps(control, box))) return false;
    // Two labels that abut on one line would read as one.
    const around = /** @type {Box} */ ([left - margin, top - gap, right + margin, bottom + gap]);
    return this.#taken.overlapping(around).length === 0;
  }

  /** @param {Label} label */
  #keep(label) {
    const { chart } = this.#sighting;
    const { subject } = label;
    const depth = typeof subject === "number" ? chart.vertices.depth[subject] : subject.depth;
    const steps = Math.round(rules.palenessSteps * (1 - clearnessAt(chart, depth)));
    label.colour = mix(label.colour, chart.settings.background, rules.palenessStep * steps);
    this.labels.push(label);
    if (label.angle === undefined) this.#taken.add(label.box);
  }

  /**
   * From when a region is large enough for its name, until it outgrows the view.
   * @param {RegionInView} shown
   */
  #isNamed({ region, side, parentSide }) {
    const { chart, view } = this.#sighting;
    if (side > rules.mostNamedSpan * sideOf(view)) return false;
    if (region.isNumbered && !chart.settings.aggregates.showsNumbers) return false;
    if (parentSide === 0)
      return side > (region.isNumbered ? rules.leastNumberedSide : rules.leastNamedSide) * this.#em;
    const numbersHelp =
      chart.settings.labels.namesVertices &&
      parentSide >= rules.leastNumberedParentSpan * sideOf(view);
    return (
      (numbersHelp || !region.isNumbered) &&
      side > rules.leastNamedPartSide * this.#em &&
      parentSide > rules.leastNamedParentSide * this.#em
    );
  }

  /** @param {RegionInView[]} regions */
  *#addNames(regions) {
    const { chart } = this.#sighting;
    const named = regions.filter((shown) => this.#isNamed(shown));
    named.sort((a, b) => Math.sign(a.parentSide) - Math.sign(b.parentSide) || b.side - a.side);
    const mostInner =
      (chart.settings.labels.namesVertices ? rules.partNamesShare : 1) * this.#budget;
    for (const shown of named) {
      const { region } = shown;
      if (this.labels.length >= (region.parent ? mostInner : this.#budget)) return;
      // The largest part of a region often goes by the name of the whole.
      const isRepeat =
        this.#regionNames.has(region.name) ||
        wayTo(chart, region).some((outer) => outer.name === region.name);
      if (!region.parent || !isRepeat) this.#addName(shown);
      yield;
    }
  }

  /** @param {RegionInView} shown */
  #addName({ region, side }) {
    const { view, chart } = this.#sighting;
    const { aggregates, ink } = chart.settings;
    const em = this.#em;
    const x = pixelX(view, region.heartX);
    const y = pixelY(view, region.heartY);
    if (x < 0 || y < 0 || x > view.width || y > view.height) return;
    const block = typeset(region.name.replace(" · ", "\n"), true, rules.nameWidth);
    // It follows the region's size, unless a long name would bury the region.
    const usual = region.parent
      ? Math.min(
          rules.mostPartNameSize * em,
          rules.partNameSize * em + side / rules.sidePerPartNameSize,
        )
      : Math.min(rules.mostNameSize * em, rules.nameSize * em + side / rules.sidePerNameSize);
    const fitting = Math.max(em, (rules.nameCover * side) / Math.sqrt(block.width * block.height));
    const size = Math.round(Math.min(usual, fitting));
    if (size * block.width > rules.mostNameOverhang * side) return;
    const across = (size * block.width) / 2;
    const down = (size * block.height) / 2;
    // At the rim it slides inwards.
    const middleX = clamp(x, across + 2, view.width - across - 2);
    const middleY = clamp(y, down + 2, view.height - down - 2);
    const leeway = side / rules.sidePerNameLeeway;
    const box = STEPS_FROM_HEART.map(([dx, dy]) =>
      boxAt(middleX + dx * leeway, middleY + dy * leeway, across, down),
    ).find((each) =>
      this.#isFree(each, region.parent ? rules.nameGap + this.#gap / 2 : rules.nameGap),
    );
    if (!box) return;
    const own = aggregates.areColoured ? region.colour : aggregates.plainColour;
    const colour = mix(own, ink, region.parent ? rules.partNameDarkening : rules.nameDarkening);
    this.#keep({ subject: region, block, size, colour, alignment: "middle", box, x, y });
    this.#regionNames.add(region.name);
  }

  /** @param {number} v @param {boolean} isEssential Whether it may hide other discs. */
  #addLabel(v, isEssential) {
    const sighting = this.#sighting;
    const { vertices, settings } = sighting.chart;
    const [x, y] = [sighting.x[v], sighting.y[v]];
    const gap =
      sighting.standsOut(v) || vertices.isDominant[v]
        ? this.#gap / rules.essentialGapDivisor
        : this.#gap;
    if (!isEssential && this.#taken.overlapping(boxAt(x, y, gap / 2)).length > 0) return;
    const name = vertices.name.at(v);
    const radius = sighting.radiusOf(v);
    if (
      this.#regionNames.has(name) &&
      radius < rules.leastRadiusForRepeat &&
      !sighting.standsOut(v)
    )
      return;
    const growth = settings.isReadable
      ? rules.labelGrowthIfFew
      : clamp(
          radius / rules.radiusPerLabelGrowth - rules.labelGrowthOffset,
          0,
          rules.mostLabelGrowth,
        );
    const size =
      Math.round(
        2 *
          this.#em *
          (1 + growth * ramp(vertices.size[v], rules.leastProminentSize, rules.mostProminentSize)),
      ) / 2;
    const colour = mix(
      settings.ink,
      settings.background,
      sighting.emphasis[v] === DIMMED ? rules.dimmedLabelPaleness : 0,
    );
    if (settings.diagram) {
      const block = typeset(
        name.replace(" · ", "\n"),
        v === sighting.selection,
        settings.diagram.labelWidth,
      );
      const place = this.#placeInRoom(v, this.#em * block.width, this.#em * block.height, gap);
      if (place) return this.#keep({ subject: v, block, size: this.#em, colour, x, y, ...place });
      // Elsewhere it would lie across the turned labels beside it, or over a tree's branches.
      const { side, subtreeSize } = vertices.rooms;
      const mayMove =
        side[v] !== TURNED &&
        (this.#hasRoomForAll || subtreeSize[v] === 0 || (isEssential && subtreeSize[v] > 1));
      if (!mayMove && v !== sighting.selection) return;
    }
    /** @param {number} mostWidth @param {boolean} mayHide */
    const tryAt = (mostWidth, mayHide) => {
      const block = typeset(name.replace(" · ", "\n"), v === sighting.selection, mostWidth);
      const place = this.#placeBeside(v, size * block.width, size * block.height, gap, mayHide);
      if (place) this.#keep({ subject: v, block, size, colour, x, y, ...place });
      return place !== undefined;
    };
    const width = Math.max(
      rules.labelWidth,
      rules.labelWidthPerRootByte * Math.sqrt(byteCountOf(name)),
    );
    if (
      tryAt(width, false) ||
      (settings.isReadable && tryAt(rules.narrowLabelShare * width, false))
    )
      return;
    if (isEssential) tryAt(width, true);
  }

  /**
   * Tries the room that a diagram has kept.
   * @param {number} v @param {number} width @param {number} height @param {number} gap
   * @returns {Pick<Label, "box" | "alignment" | "angle"> | undefined}
   */
  #placeInRoom(v, width, height, gap) {
    const { x, y, chart } = this.#sighting;
    const { side, turn } = chart.vertices.rooms;
    const radius = this.#sighting.radiusOf(v);
    if (side[v] === NO_ROOM) return undefined;
    if (side[v] !== TURNED) {
      const [dx, dy] = offsetsAround(radius, width, height)[side[v]];
      const box = boxAt(x[v] + dx, y[v] + dy, width / 2, height / 2);
      return this.#isFree(box, gap) ? { box, alignment: alignmentAt(dx, width) } : undefined;
    }
    const angle = (-Math.PI * turn[v]) / 2048;
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
    /** @param {number} way @param {number} across @param {number} down */
    const boxAlong = (way, across, down) => {
      const out = radius + rules.labelGapAcross + way;
      return boxAt(x[v] + out * dx, y[v] + out * dy, across, down);
    };
    const half = (rules.labelSquare * height) / (Math.abs(dx) + Math.abs(dy)) / 2;
    const squares = [];
    for (let way = half; way < width + half; way += 2 * half)
      squares.push(boxAlong(way, half, half));
    if (!squares.every((square) => this.#isFree(square, 0, 0))) return undefined;
    for (const square of squares) this.#taken.add(square);
    // Text never stands on its head, so on the left it reads towards its vertex.
    const readsInwards = dx < -1e-6;
    return {
      box: boxAlong(width / 2, width / 2, height / 2),
      alignment: readsInwards ? "end" : "start",
      angle: readsInwards ? angle + Math.PI : angle,
    };
  }

  /**
   * The cost is in discs hidden, and each step down the order of preference counts a little.
   * @param {number} v @param {number} width @param {number} height
   * @param {number} gap @param {boolean} mayHide
   */
  #placeBeside(v, width, height, gap, mayHide) {
    const sighting = this.#sighting;
    const { chart, view } = sighting;
    const own = squareOfDisc(sighting, v);
    const radius = sighting.radiusOf(v);
    // From afar, a label over the next region would seem to belong to that.
    const staysHome =
      chart.settings.aggregates.shape === "regions" && gap > this.#em / 2 && !sighting.standsOut(v);
    const home = staysHome ? wayTo(chart, v).at(0) : undefined;
    /** @type {Pick<Label, "box" | "alignment"> | undefined} */
    let best;
    let leastCost = mayHide ? Infinity : rules.mostHiddenDiscs;
    for (const [rank, [dx, dy]] of offsetsAround(radius, width, height).entries()) {
      const [x, y] = [sighting.x[v] + dx, sighting.y[v] + dy];
      const box = boxAt(x, y, width / 2, height / 2);
      let cost = rules.costPerSide * rank;
      if (cost >= leastCost || !this.#isFree(box, gap)) continue;
      for (const other of this.#obstacles.overlapping(box)) {
        if (other[0] === own[0] && other[1] === own[1]) continue;
        const hidden =
          (Math.min(other[2], box[2]) - Math.max(other[0], box[0])) *
          (Math.min(other[3], box[3]) - Math.max(other[1], box[1]));
        cost += hidden / Math.min(areaOf(other), areaOf(box) / rules.discsPerLabel);
      }
      const strays = home && !home.isScattered && !encloses(home, placeAt(view, x, y));
      if (cost >= leastCost || strays) continue;
      leastCost = cost;
      best = { box, alignment: alignmentAt(dx, width) };
    }
    return best;
  }
}

/**
 * The most important come first.
 * @param {Sighting} sighting @param {RegionInView[]} regions
 * @param {Box[]} covered What the page's controls hide.
 */
export function* chooseLabels(sighting, regions, covered) {
  if (sighting.chart.settings.labels.areOff) return [];
  const { chart, view } = sighting;
  const labeller = new Labeller(sighting, covered);
  yield* labeller.run(chart.settings.isSolid ? aggregatesInSpace(chart, view) : regions);
  return labeller.labels;
}
