// Shares a fixed amount of ink among the edges in view, as core/scene/drawing/draw_edges.cpp does.

/** @import { Nib } from "./ink.js" */
/** @import { Sighting } from "./sighting.js" */
import { ECHO, strokesAt } from "./chart.js";
import { chanceOf, clamp, sideOf } from "./geometry.js";
import { mix } from "./ink.js";
import { Pen } from "./pen.js";

const MOST_EDGES_WITH_HEADS = 12000;
const MOST_EDGES_WITH_ROOM = 1500;
const BETWEEN_COLOURS = 0x8a8f98;

export class Exposure {
  /** An estimate of the edges in view. */
  seenCount = 0;
  #sighting;
  #pen;
  #side;
  #gain = 1;
  // What the stroke that was weighed last asks for.
  #priority = 0.5;
  #presence = 0.5;

  /** @param {Sighting} sighting */
  constructor(sighting) {
    this.#sighting = sighting;
    this.#side = sideOf(sighting.view);
    this.#pen = new Pen(sighting);
    this.#balance(this.#sample());
    this.#pen.headSize = clamp(4 - (4 * this.seenCount) / MOST_EDGES_WITH_HEADS, 0, 1);
    this.#pen.heads = sighting.chart.settings.isReadable ? sighting.arrowheads : undefined;
    this.#pen.hasRoom = this.seenCount < MOST_EDGES_WITH_ROOM;
  }

  /** False if neither end is near the view. @param {number} i */
  #weigh(i) {
    const { x, y, nearness, chart } = this.#sighting;
    const u = chart.strokes.from[i];
    const v = chart.strokes.to[i];
    const near = Math.max(nearness[u], nearness[v]);
    if (near === 0) return false;
    const far = Math.min(nearness[u], nearness[v]);
    const length = Math.sqrt((x[v] - x[u]) ** 2 + (y[v] - y[u]) ** 2) / this.#side + 1e-9;
    const ifLeaving = chart.settings.isReadable ? 0.5 : Math.min(0.35, 0.25 / length);
    let shortness = Math.min(1, 0.05 / length);
    for (let root = 0; root < chart.settings.strokes.lengthRoots; root++) {
      shortness = Math.sqrt(shortness);
    }
    this.#priority = shortness * chart.strokes.priority[i];
    this.#presence = near * near * near * (ifLeaving + (1 - ifLeaving) * far * far);
    return true;
  }

  /** How much of a stroke's straight line is in the view, in pixels. @param {number} i */
  #lengthInView(i) {
    const { x, y, view, chart } = this.#sighting;
    const u = chart.strokes.from[i];
    const dx = x[chart.strokes.to[i]] - x[u] || 1e-9;
    const dy = y[chart.strokes.to[i]] - y[u] || 1e-9;
    const left = -x[u] / dx;
    const right = (view.width - x[u]) / dx;
    const top = -y[u] / dy;
    const bottom = (view.height - y[u]) / dy;
    const begin = Math.max(0, Math.min(left, right), Math.min(top, bottom));
    const end = Math.min(1, Math.max(left, right), Math.max(top, bottom));
    return (end - begin) * Math.sqrt(dx * dx + dy * dy);
  }

  /** For each of some strokes its priority, and the area that it and its like would ink. */
  #sample() {
    const { chart, nearness } = this.#sighting;
    const { degree } = chart.vertices;
    let nearCount = 0;
    for (let v = 0; v < degree.length; v++) if (nearness[v] > 0) nearCount += degree[v];
    nearCount = Math.min(nearCount, chart.strokes.count);
    // By a power of two, so that the sample mostly stays the same from one view to the next.
    const stride = 1 << Math.ceil(Math.log2(Math.floor(nearCount / 16000) + 1));
    const samples = [];
    for (let i = 0; i < chart.strokes.count; i += stride) {
      if (chart.strokes.flags[i] & ECHO || !this.#weigh(i)) continue;
      const area = (this.#lengthInView(i) * this.#pen.widthOf(i)) / chart.settings.strokes.width;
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
    const { meanDepth, mostDepth } = this.#sighting.chart.settings.strokes;
    let [low, high] = [1e-5, 1e4];
    for (let step = 0; step < 12; step++) {
      const gain = (this.#gain = Math.sqrt(low * high));
      let used = 0;
      for (let i = 0; i < samples.length; i += 2) {
        used += samples[i + 1] * Math.min(mostDepth, gain * samples[i]);
      }
      if (used < meanDepth * this.#sighting.occupiedArea) low = gain;
      else high = gain;
    }
  }

  /** That of its ends if they are alike, and otherwise grey. @param {number} u @param {number} v */
  #colourBetween(u, v) {
    const { settings, vertices } = this.#sighting.chart;
    const { colour, paling } = vertices;
    const mixed =
      settings.strokes.blendsEnds || (colour[u] ^ paling[u]) === (colour[v] ^ paling[v])
        ? mix(this.#sighting.colourOf(u), this.#sighting.colourOf(v), 0.5)
        : BETWEEN_COLOURS;
    return mix(mixed, settings.ink, settings.aggregates.edgeInkShare);
  }

  /** @param {Nib} nib @param {number} begin @param {number} end */
  drawStrokes(nib, begin, end) {
    const { chart, selection, nearness } = this.#sighting;
    const { from, to, count } = chart.strokes;
    const { opacity, mostDepth, leastDepth } = chart.settings.strokes;
    const boost = opacity * (typeof selection === "number" ? 0.8 : 1);
    for (let i = begin; i < Math.min(end, count); i++) {
      if (!this.#weigh(i)) continue;
      const u = from[i];
      if (u === to[i]) {
        const shows =
          this.#pen.headSize > 0 && nearness[u] === 1 && this.#sighting.radiusOf(u) >= 2;
        if (shows) this.#pen.draw(nib, i, this.#colourBetween(u, u), 0.9);
        continue;
      }
      const depth = boost * this.#presence * Math.min(mostDepth, this.#gain * this.#priority);
      // A very faint edge is drawn darker, or by chance not at all. That keeps the sum.
      if (depth < chanceOf(i) * leastDepth) continue;
      this.#pen.draw(nib, i, this.#colourBetween(u, to[i]), Math.max(depth, leastDepth));
    }
  }
}

/**
 * The edges of a vertex that a person points at or chose.
 * @param {Nib} nib @param {Sighting} sighting @param {number} v
 */
export function drawOwnEdges(nib, sighting, v) {
  const { settings, vertices } = sighting.chart;
  if (!settings.strokes.areShown) return;
  const own = strokesAt(sighting.chart, v);
  const colour = mix(vertices.colour[v], settings.ink, 0.45);
  const depth = -Math.log1p(-clamp(6 / Math.sqrt(own.length), 0.1, 0.8));
  const pen = new Pen(sighting);
  // More than these would only be a solid fan.
  const share = 3000 / own.length;
  for (const i of own) if (chanceOf(i) < share) pen.draw(nib, i, colour, depth);
}
