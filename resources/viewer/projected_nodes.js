// Where each vertex is in one view, and how it looks there.

/** @import { PageData, Selection } from "./page_data.js" */
/** @import { Box, View } from "./geometry.js" */
import { isSet, legible, paledAt, radiusOf, strokesAt } from "./page_data.js";
import { clamp, pixelX, pixelY, sideOf } from "./geometry.js";
import { mix } from "./ink.js";
import { rules } from "./rules.js";

export const DIMMED = 0;
const PLAIN = 1;
const SELECTED = 2;

export class ProjectedNodes {
  /** @param {PageData} data @param {View} view @param {Selection | undefined} selection */
  constructor(data, view, selection) {
    const { count, x, y } = data.vertices;
    this.data = data;
    this.view = view;
    this.selection = isSet(selection) ? undefined : selection;
    /** Whether the vertices that are not dimmed were chosen one by one. */
    this.isOfVertices = typeof selection === "number" || isSet(selection);
    this.x = new Float32Array(count);
    this.y = new Float32Array(count);
    /** 1 in the view, and falling to 0 well outside it. */
    this.nearness = new Float32Array(count);
    /** @type {number[]} */
    this.inView = [];
    /** Where the pen put those of a small graph, for labels to avoid. @type {Box[]} */
    this.arrowheads = [];
    /** The points of the strokes that are to be labelled. @type {Map<number, number[]>} */
    this.courses = new Map();
    /** For lanes and dashes. It is known once the edges are drawn. */
    this.edgesHaveRoom = false;
    const perReach = 1 / (rules.nearReach * sideOf(view));
    const margin = rules.viewMargin;
    for (let v = 0; v < count; v++) {
      const atX = (this.x[v] = pixelX(view, x[v]));
      const atY = (this.y[v] = pixelY(view, y[v]));
      const dx = Math.max(0, -margin - atX, atX - view.width - margin);
      const dy = Math.max(0, -margin - atY, atY - view.height - margin);
      const outside = Math.sqrt(dx * dx + dy * dy);
      this.nearness[v] = Math.max(
        data.settings.diagram ? rules.leastNearness : 0,
        1 - perReach * outside,
      );
      if (outside === 0 || (outside < 200 && outside < this.radiusOf(v))) this.inView.push(v);
    }
    this.occupiedArea = this.#measureOccupied();
    this.emphasis = new Uint8Array(count).fill(selection === undefined ? PLAIN : DIMMED);
    if (typeof selection === "number") {
      const { from, to } = data.strokes;
      for (const i of strokesAt(data, selection))
        this.emphasis[from[i] + to[i] - selection] = PLAIN;
      this.emphasis[selection] = SELECTED;
    } else if (isSet(selection)) {
      for (const v of selection.members) this.emphasis[v] = PLAIN;
    } else if (selection) {
      this.emphasis.fill(PLAIN, selection.first, selection.end);
    }
  }

  /** @param {number} v */
  radiusOf(v) {
    return radiusOf(this.data, v, this.view.zoom);
  }

  /** @param {number} v @param {number} colour */
  #dimmed(v, colour) {
    const { vertices, settings } = this.data;
    if (vertices.isIdle[v]) return mix(colour, settings.background, rules.idlePaleness);
    return this.emphasis[v] === DIMMED
      ? mix(colour, settings.background, rules.dimmedPaleness)
      : colour;
  }

  /** For a vertex's outline and edges, before the depth cue. @param {number} v */
  lineColourOf(v) {
    return this.#dimmed(v, legible(this.data, this.data.vertices.colour[v]));
  }

  /** @param {number} v */
  colourOf(v) {
    const { colour, depth } = this.data.vertices;
    return paledAt(this.data, this.#dimmed(v, colour[v]), depth[v]);
  }

  /** Whether it is a selected vertex or a neighbour of the only one. @param {number} v */
  standsOut(v) {
    return this.isOfVertices && this.emphasis[v] !== DIMMED;
  }

  /**
   * Counts the occupied cells of a grid. The cells are sized to hold a few vertices each, were
   * those spread evenly.
   */
  #measureOccupied() {
    const { width, height } = this.view;
    const area = width * height;
    const even = Math.sqrt(area / Math.max(this.inView.length / rules.verticesPerCell, 1));
    const cell = Math.max(Math.max(width, height) / rules.mostCellsAlong, even);
    const columns = rules.mostCellsAlong + 1;
    const cells = new Uint8Array(columns * columns);
    for (const v of this.inView) {
      const row = (clamp(this.y[v], 0, height) / cell) | 0;
      cells[columns * row + ((clamp(this.x[v], 0, width) / cell) | 0)] = 1;
    }
    const occupied = cells.reduce((sum, each) => sum + each) * cell * cell;
    return clamp(occupied, rules.leastOccupiedShare * area, area);
  }
}
