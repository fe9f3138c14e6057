// Finds room for one label after another, as core/scene/drawing/label_places.cpp does.

/** @import { Box, View } from "./geometry.js" */

import { BoxGrid, boxAt, clamp, distanceToBox, overlaps } from "./geometry.js";
import { rules } from "./rules.js";

/**
 * @typedef {{ x: number, y: number, radius: number }} Circle
 * @typedef {{ width: number, height: number }} Extent
 * @typedef {object} Place
 * @property {Box} box
 * @property {"start" | "middle" | "end"} alignment
 * @property {number} [angle] The text is turned clockwise about the middle of the box.
 * @property {boolean} [needsLeader]
 */

/** Where a region's name may go, from its anchor, in the order of preference. */
const STEPS_FROM_ANCHOR = [0, 0.5, -0.5, 1, -1]
  .map((down) => [0, down])
  .concat([
    [1, 0],
    [-1, 0],
  ]);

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

/** @param {Box} box */
const areaOf = (box) => (box[2] - box[0]) * (box[3] - box[1]);

/** @param {BoxGrid} grid @param {Box} box @param {Circle} [owner] */
const othersIn = (grid, box, owner) =>
  grid
    .overlapping(box)
    .filter(
      (other) =>
        !owner || other[0] !== owner.x - owner.radius || other[1] !== owner.y - owner.radius,
    );

/**
 * Whether a disc of the grid, other than `owner`, comes within `reach` of the box.
 * @param {BoxGrid} grid @param {Box} box @param {number} reach @param {Circle} [owner]
 */
const isNear = (grid, box, reach, owner) =>
  othersIn(grid, [box[0] - reach, box[1] - reach, box[2] + reach, box[3] + reach], owner).some(
    ([left, top, right, bottom]) =>
      distanceToBox(box, (left + right) / 2, (top + bottom) / 2) < (right - left) / 2 + reach,
  );

/** In discs. @param {BoxGrid} grid @param {Box} box @param {Circle} owner */
function hiddenBy(grid, box, owner) {
  let hidden = 0;
  for (const other of othersIn(grid, box, owner)) {
    const shared =
      (Math.min(other[2], box[2]) - Math.max(other[0], box[0])) *
      (Math.min(other[3], box[3]) - Math.max(other[1], box[1]));
    hidden += shared / Math.min(areaOf(other), areaOf(box) / rules.discsPerLabel);
  }
  return hidden;
}

export class LabelPlaces {
  #view;
  #covered;
  #taken = new BoxGrid();
  #minor = new BoxGrid();
  #discs = new BoxGrid();
  #hubs = new BoxGrid();

  /** @param {View} view @param {Box[]} covered What the page's controls hide. */
  constructor(view, covered) {
    this.#view = view;
    this.#covered = covered;
  }

  /** @param {Box} square Around a disc. @param {"minor" | "small" | "hub"} kind */
  avoid(square, kind) {
    (kind === "minor" ? this.#minor : this.#discs).add(square);
    if (kind === "hub") this.#hubs.add(square);
  }

  /** @param {Circle} point @param {number} gap */
  isTaken({ x, y }, gap) {
    return this.#taken.overlapping(boxAt(x, y, gap)).length > 0;
  }

  /** @param {Box} box @param {number} gap */
  #isFree(box, gap, margin = gap + rules.labelMargin) {
    const [left, top, right, bottom] = box;
    if (left < 0 || top < 0 || right > this.#view.width || bottom > this.#view.height) return false;
    if (this.#covered.some((control) => overlaps(control, box))) return false;
    // Two labels that abut on one line would read as one.
    return (
      this.#taken.overlapping([left - margin, top - gap, right + margin, bottom + gap]).length === 0
    );
  }

  /** @param {Place | undefined} place */
  #take(place) {
    if (place) this.#taken.add(place.box);
    return place;
  }

  /**
   * The place beside `owner` that hides least. It may hide up to `mostHidden` small discs, and then
   * touches its own.
   * @param {Circle} owner @param {Extent} extent @param {number} gap @param {number} mostHidden
   * @param {(x: number, y: number) => boolean} belongs
   */
  beside(owner, { width, height }, gap, mostHidden, belongs) {
    const touches = mostHidden > 0;
    /** @type {Place | undefined} */
    let best;
    let leastCost = touches ? mostHidden : Infinity;
    /** @param {number[]} offset @param {number} cost */
    const consider = ([dx, dy], cost) => {
      const box = boxAt(owner.x + dx, owner.y + dy, width / 2, height / 2);
      if (cost >= leastCost || !this.#isFree(box, gap)) return;
      const ownGap = Math.max(0, distanceToBox(box, owner.x, owner.y) - owner.radius);
      if (touches ? isNear(this.#hubs, box, 0, owner) : isNear(this.#discs, box, ownGap, owner))
        return;
      cost += hiddenBy(this.#minor, box, owner) + (touches ? hiddenBy(this.#discs, box, owner) : 0);
      if (cost >= leastCost || !belongs(owner.x + dx, owner.y + dy)) return;
      leastCost = cost;
      best = { box, alignment: alignmentAt(dx, width) };
    };
    const radius = owner.radius - (touches ? rules.labelGapAcross + 1 : 0);
    offsetsAround(radius, width, height).forEach((offset, rank) =>
      consider(offset, rules.costPerSide * rank),
    );
    if (touches) consider([0, 0], rules.costOnOwnDisc);
    return this.#take(best);
  }

  /**
   * The nearest place that is clear of all discs, for a label with a leader line.
   * @param {Circle} owner @param {Extent} extent @param {number} step @param {number} steps
   */
  apart(owner, { width, height }, step, steps) {
    for (let ring = 1; ring <= steps; ring++) {
      const radius = owner.radius + step * ring;
      /** @type {Place | undefined} */
      let best;
      let leastCost = Infinity;
      for (let turn = 0; turn < rules.leaderDirections; turn++) {
        const angle = (2 * Math.PI * turn) / rules.leaderDirections;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        const dx = radius * cos + (clamp(2 * cos, -1, 1) * width) / 2;
        const dy = radius * sin + (clamp(2 * sin, -1, 1) * height) / 2;
        const box = boxAt(owner.x + dx, owner.y + dy, width / 2, height / 2);
        if (!this.#isFree(box, 0) || isNear(this.#discs, box, rules.labelGapAcross)) continue;
        // The line should cross few labels and discs.
        let cost = 0;
        for (let stop = 0; stop < 2 * ring; stop++) {
          const way = radius - (step * stop) / 2;
          const point = boxAt(owner.x + way * cos, owner.y + way * sin, 1);
          cost +=
            Math.sign(this.#taken.overlapping(point).length) +
            Number(isNear(this.#discs, point, 0, owner));
        }
        if (cost >= leastCost) continue;
        leastCost = cost;
        best = { box, alignment: alignmentAt(dx, width), needsLeader: true };
      }
      if (best) return this.#take(best);
    }
    return undefined;
  }

  /**
   * On one of the first eight sides in the order of preference, if that is free.
   * @param {Circle} owner @param {number} side @param {Extent} extent @param {number} gap
   */
  onSide(owner, side, { width, height }, gap) {
    const [dx, dy] = offsetsAround(owner.radius, width, height)[side];
    const box = boxAt(owner.x + dx, owner.y + dy, width / 2, height / 2);
    return this.#take(
      this.#isFree(box, gap) ? { box, alignment: alignmentAt(dx, width) } : undefined,
    );
  }

  /**
   * Running outwards from `owner`, if that is free.
   * @param {Circle} owner @param {number} angle @param {Extent} extent @returns {Place | undefined}
   */
  along(owner, angle, { width, height }) {
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
    /** @param {number} way @param {number} across @param {number} down */
    const boxAlong = (way, across, down) => {
      const out = owner.radius + rules.labelGapAcross + way;
      return boxAt(owner.x + out * dx, owner.y + out * dy, across, down);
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
   * The nearest middle at which a label lies inside the view.
   * @param {number} x @param {number} y @param {Extent} extent
   */
  #insideView(x, y, { width, height }) {
    return [
      clamp(x, width / 2 + 2, this.#view.width - width / 2 - 2),
      clamp(y, height / 2 + 2, this.#view.height - height / 2 - 2),
    ];
  }

  /**
   * Around a point, whatever is there.
   * @param {number} x @param {number} y @param {Extent} extent @returns {Place}
   */
  at(x, y, extent) {
    const [middleX, middleY] = this.#insideView(x, y, extent);
    const box = boxAt(middleX, middleY, extent.width / 2, extent.height / 2);
    this.#taken.add(box);
    return { box, alignment: "middle" };
  }

  /**
   * Around a point, if no label and no disc is there.
   * @param {number} x @param {number} y @param {Extent} extent
   */
  clearAt(x, y, { width, height }) {
    const box = boxAt(x, y, width / 2, height / 2);
    const isClear = this.#isFree(box, 0) && !isNear(this.#discs, box, 0);
    return this.#take(isClear ? { box, alignment: "middle" } : undefined);
  }

  /**
   * The free place nearest to a point. It covers a hub only if it must, and `mayCoverHub`.
   * @param {Circle} point @param {Extent} extent @param {number} gap @param {number} leeway
   * @param {boolean} mayCoverHub
   */
  around({ x, y }, extent, gap, leeway, mayCoverHub) {
    const { width, height } = this.#view;
    if (x < 0 || y < 0 || x > width || y > height) return undefined;
    const [across, down] = [extent.width / 2, extent.height / 2];
    const [middleX, middleY] = this.#insideView(x, y, extent);
    const free = STEPS_FROM_ANCHOR.map(([dx, dy]) =>
      boxAt(middleX + dx * leeway, middleY + dy * leeway, across, down),
    ).filter((box) => this.#isFree(box, gap));
    const box =
      free.find((each) => !isNear(this.#hubs, each, 0)) ?? (mayCoverHub ? free.at(0) : undefined);
    return this.#take(box && { box, alignment: "middle" });
  }
}
