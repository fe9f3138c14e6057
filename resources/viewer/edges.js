// Shares a fixed amount of ink among the edges in view, as core/scene/drawing/draw_edges.cpp does.

/** @import { StrokeSink } from "./ink.js" */
/** @import { ProjectedNodes } from "./projected_nodes.js" */
import { BACKBONE, clearnessAt, strokesAt } from "./page_data.js";
import { chanceOf, clamp, sideOf } from "./geometry.js";
import { mix } from "./ink.js";
import { Pen, beginsPair } from "./pen.js";
import { rules } from "./rules.js";

/** @param {number} opacity */
const densityOfOpacity = (opacity) => -Math.log1p(-opacity);

export class Exposure {
  /** An estimate of the edges in view. */
  seenCount = 0;
  hasRoom;
  #projected;
  #pen;
  #side;
  #gain = 1;
  // The claim to ink of the pair that #weigh() last saw.
  #priority = 0.5;
  #presence = 0.5;

  /** @param {ProjectedNodes} projected */
  constructor(projected) {
    this.#projected = projected;
    this.#side = sideOf(projected.view);
    this.#pen = new Pen(projected);
    this.#balance(this.#sample());
    const { isSmallGraph, strokes, aggregates } = projected.data.settings;
    const most =
      aggregates.shape === "regions" ? rules.mostHeadsOnRegions : rules.mostEdgesWithHeads;
    const crowding = this.seenCount / most;
    this.hasRoom = this.seenCount * strokes.rowsPerPair < rules.mostEdgesWithRoom;
    this.#pen.headSize = clamp(rules.headFadeRate * (1 - crowding), 0, 1);
    this.#pen.heads = isSmallGraph ? projected.arrowheads : undefined;
    this.#pen.hasRoom = this.hasRoom;
    if (strokes.hasLabels && this.hasRoom) this.#pen.courses = projected.courses;
  }

  /** False if neither end is near the view. @param {number} i */
  #weigh(i) {
    const { x, y, nearness, data } = this.#projected;
    const u = data.strokes.from[i];
    const v = data.strokes.to[i];
    const near = Math.max(nearness[u], nearness[v]);
    if (near === 0) return false;
    const far = Math.min(nearness[u], nearness[v]);
    const length = Math.sqrt((x[v] - x[u]) ** 2 + (y[v] - y[u]) ** 2) / this.#side + 1e-9;
    const ifLeaving = data.settings.isSmallGraph
      ? rules.leavingShareIfFew
      : Math.min(rules.mostLeavingShare, rules.leavingLength / length);
    let shortness = Math.min(1, rules.shortLength / length);
    for (let root = 0; root < data.settings.strokes.lengthRoots; root++) {
      shortness = Math.sqrt(shortness);
    }
    this.#priority = shortness * data.strokes.priority[i];
    this.#presence = data.settings.diagram
      ? 1
      : near * near * near * (ifLeaving + (1 - ifLeaving) * far * far);
    return true;
  }

  /** How much of a stroke's straight line is in the view, in pixels. @param {number} i */
  #lengthInView(i) {
    const { x, y, view, data } = this.#projected;
    const u = data.strokes.from[i];
    const dx = x[data.strokes.to[i]] - x[u] || 1e-9;
    const dy = y[data.strokes.to[i]] - y[u] || 1e-9;
    const margin = rules.viewMargin;
    const left = (-margin - x[u]) / dx;
    const right = (view.width + margin - x[u]) / dx;
    const top = (-margin - y[u]) / dy;
    const bottom = (view.height + margin - y[u]) / dy;
    const begin = Math.max(0, Math.min(left, right), Math.min(top, bottom));
    const end = Math.min(1, Math.max(left, right), Math.max(top, bottom));
    return (end - begin) * Math.sqrt(dx * dx + dy * dy);
  }

  /** For each of some pairs its priority, and the area that it and its like would ink. */
  #sample() {
    const { data, nearness } = this.#projected;
    const { degree } = data.vertices;
    let nearCount = 0;
    for (let v = 0; v < degree.length; v++) if (nearness[v] > 0) nearCount += degree[v];
    nearCount = Math.min(nearCount, 2 * data.strokes.count);
    // By a power of two, so that the sample mostly stays the same from one view to the next.
    const stride = 1 << Math.ceil(Math.log2(Math.floor(nearCount / rules.mostArcsSampled) + 1));
    const samples = [];
    for (let i = 0; i < data.strokes.count; i += stride) {
      const isLoop = data.strokes.from[i] === data.strokes.to[i];
      if (isLoop || !beginsPair(data, i) || !this.#weigh(i)) continue;
      const width = this.#pen.widthOfPair(i) / data.settings.strokes.width;
      const area = this.#lengthInView(i) * width;
      if (area <= 0) continue;
      samples.push(this.#priority, stride * area * this.#presence);
      this.seenCount += stride;
    }
    return samples;
  }

  /**
   * Finds the gain that uses just the view's ink, or makes all edges dark.
   * @param {number[]} samples
   */
  #balance(samples) {
    const { meanDensity, mostDensity } = this.#projected.data.settings.strokes;
    let [low, high] = [rules.leastGain, rules.mostGain];
    for (let step = 0; step < rules.gainSteps; step++) {
      const gain = (this.#gain = Math.sqrt(low * high));
      let used = 0;
      for (let i = 0; i < samples.length; i += 2) {
        used += samples[i + 1] * Math.min(mostDensity, gain * samples[i]);
      }
      if (used < meanDensity * this.#projected.occupiedArea) low = gain;
      else high = gain;
    }
  }

  /**
   * The colour of the ends if they are alike, and otherwise grey.
   * @param {number} u @param {number} v
   */
  #colourBetween(u, v) {
    const { settings, vertices } = this.#projected.data;
    if (settings.strokes.plainColour !== null) return settings.strokes.plainColour;
    const { colour } = vertices;
    const mixed =
      settings.strokes.blendsEnds || colour[u] === colour[v]
        ? mix(this.#projected.lineColourOf(u), this.#projected.lineColourOf(v), 0.5)
        : rules.colourBetweenHues;
    return mix(mixed, settings.ink, settings.aggregates.edgeInkShare);
  }

  /** @param {StrokeSink} sink @param {number} begin @param {number} end */
  drawStrokes(sink, begin, end) {
    const { data, isOfVertices, nearness } = this.#projected;
    const { from, to, flags, count } = data.strokes;
    const { opacity, mostDensity, leastDensity, backboneDensity } = data.settings.strokes;
    const { depth } = data.vertices;
    const dimming = isOfVertices ? rules.dimmingBesideVertices : 1;
    for (let i = begin; i < Math.min(end, count); i++) {
      if (!beginsPair(data, i) || !this.#weigh(i)) continue;
      const [u, v] = [from[i], to[i]];
      if (u === v) {
        const isPlain = nearness[u] === 1 && this.#projected.radiusOf(u) >= rules.speckRadius;
        const density = densityOfOpacity(rules.loopOpacity * dimming);
        if (isPlain && this.seenCount < rules.mostEdgesWithHeads) {
          this.#pen.draw(sink, i, this.#colourBetween(u, u), density);
        }
        continue;
      }
      const clearness = (clearnessAt(data, depth[u]) + clearnessAt(data, depth[v])) / 2;
      const floor =
        flags[i] & BACKBONE
          ? backboneDensity / clamp(Math.sqrt(this.#pen.strengthOfPair(i)), 1, rules.mostFloorCut)
          : 0;
      const claimed =
        this.#presence * Math.max(floor, Math.min(mostDensity, this.#gain * this.#priority));
      const density = opacity * dimming * clearness * claimed;
      // A very faint edge is drawn darker, or by chance not at all. That keeps the sum.
      if (density < chanceOf(i) * leastDensity) continue;
      this.#pen.draw(sink, i, this.#colourBetween(u, v), Math.max(density, leastDensity));
    }
  }
}

/**
 * The edges of a vertex that a person points at or chose.
 * @param {StrokeSink} sink @param {ProjectedNodes} projected @param {number} v
 */
export function drawOwnEdges(sink, projected, v) {
  const { data } = projected;
  const { colour, degree } = data.vertices;
  if (!data.settings.strokes.areShown) return;
  const own = mix(colour[v], data.settings.ink, rules.ownEdgesDarkening);
  const wanted = rules.ownEdgesInk / Math.sqrt(degree[v]);
  const density = densityOfOpacity(clamp(wanted, rules.leastOwnOpacity, rules.mostOwnOpacity));
  const pen = new Pen(projected);
  pen.headSize = degree[v] < rules.mostEdgesWithHeads ? 1 : 0;
  pen.hasRoom = projected.edgesHaveRoom;
  // Across a large map, curves and bundles could not be followed to their ends.
  // Pointing at a vertex lights its edges where they lie.
  if (!data.settings.isSmallGraph && !data.settings.diagram && v === projected.selection)
    pen.style = "straight";
  if (data.settings.strokes.hasLabels && !pen.hasRoom && v === projected.selection)
    pen.courses = projected.courses;
  // A canvas is too slow for more, which would only be a solid fan.
  const share = 3000 / degree[v];
  for (const i of strokesAt(data, v)) {
    if (beginsPair(data, i) && chanceOf(i) < share) pen.draw(sink, i, own, density);
  }
}
