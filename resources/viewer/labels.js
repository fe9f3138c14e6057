// Chooses the names and labels of a view, and their places, as core/scene/drawing/draw_labels.cpp
// does.

/** @import { RegionInView } from "./aggregates.js" */
/** @import { Box } from "./geometry.js" */
/** @import { ProjectedNodes } from "./projected_nodes.js" */
/** @import { Wording } from "./label_setter.js" */

import { encloses } from "./aggregates.js";
import { clearnessAt, labelSizeAt, pathTo } from "./page_data.js";
import { EdgeLabels } from "./edge_labels.js";
import { clamp, pixelX, pixelY, placeAt, ramp, sideOf } from "./geometry.js";
import { mix } from "./ink.js";
import { LabelSetter, extentOf } from "./label_setter.js";
import { RegionLabels } from "./region_labels.js";
import { rules } from "./rules.js";
import { DIMMED } from "./projected_nodes.js";
import { shortened, typeset } from "./type.js";

/** The sides of a label's room that are no place among the offsets. */
const TURNED = 8;
const NO_ROOM = 9;

/** @param {string} text */
const byteCountOf = (text) => new TextEncoder().encode(text).length;

class Labeller {
  setter;
  #projected;
  #em;
  #hasRoomForAll;
  #budget;
  /** Between labels, to spread those of a large graph over the view. */
  #gap = 0;
  #wantsEvery;
  #mostArea;
  #mostLetters = rules.mostLetters;
  #regions;
  #edges;

  /** @param {ProjectedNodes} projected @param {RegionInView[]} regions @param {Box[]} covered */
  constructor(projected, regions, covered) {
    const { data, inView, view } = projected;
    const { most, wantsMost } = data.settings.labels;
    const [em, hasRoomForAll] = labelSizeAt(data, view.zoom);
    this.#hasRoomForAll = hasRoomForAll;
    this.#projected = projected;
    this.#em = em;
    this.setter = new LabelSetter(projected, covered);
    this.#regions = new RegionLabels(projected, regions, em, this.setter);
    this.#edges = new EdgeLabels(projected, em, this.setter);
    this.#wantsEvery = data.settings.labels.wantsEvery;
    const room = Math.sqrt(projected.occupiedArea) * sideOf(view);
    // As the vertices grow few, their names become what the picture is about.
    const comfortable =
      (room / (rules.labelSpacing * em) ** 2) *
      clamp(Math.sqrt(rules.fewVertices / inView.length), 1, rules.mostLabelBoost);
    this.#budget = Math.floor(wantsMost || hasRoomForAll ? most : Math.min(comfortable + 1, most));
    if (!data.settings.isSmallGraph && !hasRoomForAll) {
      this.#gap = Math.max(
        0,
        rules.labelSpread * Math.sqrt(room / this.#budget) - rules.labelSpreadOffset * em,
      );
    }
    this.#mostArea = rules.mostLabelCover * room;
  }

  *run() {
    const { selection, data } = this.#projected;
    const { labels } = this.setter;
    yield* this.#addChosen();
    const candidates = this.#candidatesInOrder();
    this.#mostLetters = this.#mostLettersFor(candidates);
    if (typeof selection === "number" && !data.settings.labels.areOff && this.#isOpen(selection))
      this.#addLabel(selection, true);
    const { isDominant } = data.vertices;
    for (const v of candidates.filter((each) => isDominant[each] && each !== selection)) {
      if (labels.length <= this.#budget / rules.budgetPerDominant) this.#addLabel(v, true);
    }
    // Where each label has a room of its own, the regions' names take what is left.
    if (!this.#hasRoomForAll) yield* this.#regions.addRest(this.#budget, this.#gap);
    // The hubs lie where it is crowded, and would otherwise go unnamed.
    const essentials = Math.min(
      this.#budget / rules.budgetPerEssential + 1,
      rules.leastEssentials + candidates.length / rules.candidatesPerEssential,
    );
    const mostArea = this.#wantsEvery || this.#hasRoomForAll ? Infinity : this.#mostArea;
    for (const [rank, v] of candidates.entries()) {
      if (labels.length >= this.#budget || this.setter.area > mostArea) break;
      yield;
      if (this.#isOpen(v)) this.#addLabel(v, rank + 1 <= essentials);
    }
    for (const v of this.#wantsEvery ? candidates : []) {
      if (labels.length < this.#budget && this.#isOpen(v))
        this.setter.addApart(this.#wordingOf(v), rules.mostLeaderSteps);
    }
    yield* this.#edges.addRest();
    if (this.#hasRoomForAll) yield* this.#regions.addRest(this.#budget, this.#gap);
  }

  /** Whether it has no label yet, and may get one. @param {number} v */
  #isOpen(v) {
    return !this.setter.has(`vertex ${v}`) && !this.setter.isHidden(`vertex ${v}`);
  }

  /** Adds the labels that the author asked for, starting with those that they moved. */
  *#addChosen() {
    const { data, inView } = this.#projected;
    const { isChosen, importance } = data.vertices;
    const { labels, diagram, ink } = data.settings;
    const chosen = inView
      .filter((v) => isChosen[v])
      .sort((u, v) => importance[v] - importance[u])
      .slice(0, labels.most);
    for (const v of chosen) {
      if (this.setter.choiceOf(`vertex ${v}`)) this.setter.addWhereMoved(this.#wordingOf(v));
    }
    const notes = labels.notes
      .filter(({ vertex }) => inView.includes(vertex) && !this.setter.isHidden(`note ${vertex}`))
      .map(({ vertex, text }) => ({
        ...this.#wordingOf(vertex),
        key: `note ${vertex}`,
        block: typeset(text, true, rules.noteWidth),
        size: labels.size,
        colour: ink,
      }));
    for (const note of notes) this.setter.addWhereMoved(note);
    this.#regions.addChosen();
    this.#edges.addChosen();
    for (const v of chosen) {
      if (this.#isOpen(v) && !(diagram && this.#addInRoom(v, diagram.labelWidth, 0)))
        this.#addBeside(v, 0, true);
      yield;
    }
    for (const v of chosen.length <= rules.mostChosenApart ? chosen : []) {
      if (this.#isOpen(v)) this.setter.addApart(this.#wordingOf(v), rules.mostLeaderSteps);
    }
    for (const note of notes.filter(({ key }) => !this.setter.has(key))) {
      if (this.setter.addApart(note, rules.mostLeaderSteps, rules.noteClearance * this.#em))
        continue;
      this.setter.add(note, this.setter.places.at(note.owner.x, note.owner.y, extentOf(note)));
    }
  }

  /**
   * The length at which to cut the labels, so that those of the budget leave the map to be seen.
   * @param {number[]} candidates
   */
  #mostLettersFor(candidates) {
    const { vertices, settings } = this.#projected.data;
    if (settings.diagram) return rules.mostLetters;
    const lengths = candidates.slice(0, this.#budget).map((v) => [...vertices.name.at(v)].length);
    let most = rules.mostLetters;
    for (; most > rules.fewestLetters; most = Math.floor((most * 3) / 4)) {
      const letters = lengths.reduce((sum, length) => sum + Math.min(length, most), 0);
      if (letters * rules.letterArea * this.#em ** 2 <= this.#mostArea) break;
    }
    return Math.max(most, rules.fewestLetters);
  }

  #candidatesInOrder() {
    const { data, inView, view, emphasis, x, y } = this.#projected;
    const { depth, importance, isInTinyComponent, isDominant, rooms } = data.vertices;
    /** @param {number} u @param {number} v */
    const order = (u, v) => emphasis[v] - emphasis[u] || importance[v] - importance[u];
    const { areOff, areChosenOnly, namesVertices } = data.settings.labels;
    if (areOff || areChosenOnly) return [];
    let candidates = namesVertices ? inView : [];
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
    // Tiny components lie packed side by side, where no one could tell whose label is whose.
    const hidesTiny =
      !data.settings.diagram &&
      inView.reduce((sum, v) => sum + isInTinyComponent[v], 0) > rules.mostTinyLabelled;
    /** In a crowd, a far one's label would seem to name what hides it. @param {number} v */
    const isPlainToSee = (v) =>
      inView.length <= rules.crowdedCount ||
      clearnessAt(data, depth[v]) >= rules.leastLabelledClearness;
    return [...new Set([...candidates, ...inView.filter((v) => isDominant[v])])]
      .filter(
        (v) =>
          !(hidesTiny && isInTinyComponent[v]) &&
          isPlainToSee(v) &&
          !isNameless(v) &&
          this.#isOpen(v),
      )
      .sort(order)
      .slice(0, rules.candidatesPerLabel * this.#budget);
  }

  /** Wraps at `share` of the usual width. @param {number} v @returns {Wording} */
  #wordingOf(v, share = 1) {
    const projected = this.#projected;
    const { vertices, settings } = projected.data;
    const isSelected = v === projected.selection;
    const name = shortened(vertices.name.at(v), isSelected ? Infinity : this.#mostLetters);
    const radius = projected.radiusOf(v);
    const growth = settings.isSmallGraph
      ? rules.labelGrowthIfFew
      : clamp(
          radius / rules.radiusPerLabelGrowth - rules.labelGrowthOffset,
          0,
          rules.mostLabelGrowth,
        );
    const prominence = ramp(vertices.size[v], rules.leastProminentSize, rules.mostProminentSize);
    const width = Math.max(
      rules.labelWidth,
      rules.labelWidthPerRootByte * Math.sqrt(byteCountOf(name)),
    );
    const paleness = projected.emphasis[v] === DIMMED ? rules.dimmedLabelPaleness : 0;
    return {
      key: `vertex ${v}`,
      subject: v,
      block: typeset(name.replace(" · ", "\n"), isSelected, share * width),
      size: Math.round(2 * this.#em * (1 + growth * prominence)) / 2,
      colour: mix(settings.ink, settings.background, paleness),
      owner: { x: projected.x[v], y: projected.y[v], radius },
    };
  }

  /**
   * Tries the room that a diagram has kept.
   * @param {number} v @param {number} mostWidth @param {number} gap
   */
  #addInRoom(v, mostWidth, gap) {
    const { name, rooms } = this.#projected.data.vertices;
    if (rooms.side[v] === NO_ROOM) return false;
    const block = typeset(
      name.at(v).replace(" · ", "\n"),
      v === this.#projected.selection,
      mostWidth,
    );
    const wording = { ...this.#wordingOf(v), block, size: this.#em };
    const { places } = this.setter;
    return this.setter.add(
      wording,
      rooms.side[v] === TURNED
        ? places.along(wording.owner, (-Math.PI * rooms.turn[v]) / 2048, extentOf(wording))
        : places.onSide(wording.owner, rooms.side[v], extentOf(wording), gap),
    );
  }

  /** @param {number} v @param {number} gap @param {boolean} isEssential */
  #addBeside(v, gap, isEssential) {
    const { data, view } = this.#projected;
    // From afar, a label over the next region would seem to belong to that.
    const staysHome =
      data.settings.aggregates.shape === "regions" &&
      gap > this.#em / 2 &&
      !this.#projected.standsOut(v);
    const home = staysHome ? pathTo(data, v).at(0) : undefined;
    /** @param {number} x @param {number} y */
    const belongs = (x, y) => !home || home.isScattered || encloses(home, placeAt(view, x, y));
    /** @param {Wording} wording @param {number} mostHidden */
    const tryWith = (wording, mostHidden) =>
      this.setter.add(
        wording,
        this.setter.places.beside(wording.owner, extentOf(wording), gap, mostHidden, belongs),
      );

    const usual = this.#wordingOf(v);
    const { isSmallGraph } = data.settings;
    if (
      tryWith(usual, 0) ||
      (isSmallGraph && tryWith(this.#wordingOf(v, rules.narrowLabelShare), 0))
    )
      return true;
    const small = { ...usual, size: Math.round(2 * rules.smallLabelShare * usual.size) / 2 };
    if (this.#wantsEvery) return tryWith(small, 0) || tryWith(small, rules.mostHiddenDiscs);
    if (!isEssential) return tryWith(usual, rules.mostHiddenDiscs);
    return tryWith(usual, Infinity) || (isSmallGraph && tryWith(small, Infinity));
  }

  /** @param {number} v @param {boolean} isEssential Whether it may hide small discs. */
  #addLabel(v, isEssential) {
    const projected = this.#projected;
    const { vertices, settings } = projected.data;
    const disc = { x: projected.x[v], y: projected.y[v], radius: projected.radiusOf(v) };
    const gap =
      projected.standsOut(v) || vertices.isDominant[v]
        ? this.#gap / rules.essentialGapDivisor
        : this.#gap;
    if (!isEssential && this.setter.places.isTaken(disc, gap / 2)) return;
    const isRepeat = this.#regions.names.has(vertices.name.at(v));
    if (isRepeat && disc.radius < rules.leastRadiusForRepeat && !projected.standsOut(v)) return;

    if (settings.diagram) {
      if (this.#addInRoom(v, settings.diagram.labelWidth, gap)) return;
      // Elsewhere it would lie across the turned labels beside it, or over a tree's branches.
      const { side, subtreeSize } = vertices.rooms;
      const mayMove =
        side[v] !== TURNED &&
        (this.#hasRoomForAll || subtreeSize[v] === 0 || (isEssential && subtreeSize[v] > 1));
      if (!mayMove && v !== projected.selection) return;
    }
    const mayLead = isEssential && (settings.isSmallGraph || v === projected.selection);
    if (!this.#addBeside(v, gap, isEssential) && mayLead)
      this.setter.addApart(this.#wordingOf(v), rules.stepsForHub);
  }
}

/**
 * The most important come first.
 * @param {ProjectedNodes} projected @param {RegionInView[]} regions
 * @param {Box[]} covered What the page's controls hide.
 */
export function* chooseLabels(projected, regions, covered) {
  const labeller = new Labeller(projected, regions, covered);
  yield* labeller.run();
  return labeller.setter.labels;
}
