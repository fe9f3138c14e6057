// Paints one view, in steps that are short enough to fit between the frames of a gesture.

/** @import { Subject } from "./chart.js" */
/** @import { RegionInView } from "./aggregates.js" */
/** @import { Sighting } from "./sighting.js" */
import { drawBalls, drawBorder, drawLinks, drawRegions } from "./aggregates.js";
import { Exposure, drawOwnEdges } from "./edges.js";
import { chanceOf } from "./geometry.js";
import { InkSheet, canvasNib, css, stamp } from "./ink.js";

/** A disc this small has no shape, only ink. */
const SPECK_RADIUS = 2;
/** Beyond this many, marks are painted by hand. */
const MOST_MARKS_ON_CANVAS = 2000;

const inkSheet = new InkSheet();

/** The opacity at which specks leave room for what lies beneath them. @param {Sighting} sighting */
function opacityOfSpecks(sighting) {
  const { inView, chart, occupiedArea } = sighting;
  const stride = Math.floor(inView.length / 2000) + 1;
  let area = 0;
  for (let i = 0; i < inView.length; i += stride) {
    area += stride * Math.PI * sighting.radiusOf(inView[i]) ** 2;
  }
  return Math.min(1, (chart.settings.vertices.cover * occupiedArea) / area);
}

/** The discs come in the order in which they cover each other. @param {Sighting} sighting */
function sortVertices(sighting) {
  const { settings, vertices } = sighting.chart;
  const specks = [];
  const discs = [];
  for (const v of sighting.inView) {
    if (settings.isReadable || sighting.standsOut(v) || sighting.radiusOf(v) >= SPECK_RADIUS) {
      discs.push(v);
    } else {
      specks.push(v);
    }
  }
  const { emphasis } = sighting;
  const { depth, size } = vertices;
  discs.sort((u, v) => emphasis[u] - emphasis[v] || depth[v] - depth[u] || size[u] - size[v]);
  return { specks, discs };
}

/**
 * @param {ImageData} image @param {number} ratio @param {Sighting} sighting
 * @param {number[]} specks
 */
function* stampSpecks(image, ratio, sighting, specks) {
  const leastOpacity = 0.3;
  const usual = opacityOfSpecks(sighting);
  /** @param {number} v */
  const add = (v) => {
    const radius = sighting.radiusOf(v);
    const colour = sighting.colourOf(v);
    const opacity =
      colour === sighting.chart.settings.vertices.quietColour
        ? Math.max(usual, 0.8)
        : usual + (1 - usual) * Math.max(0, radius - 1) ** 2;
    // Fewer and darker specks look the same as many faint ones, and take less time.
    if (chanceOf(v) * leastOpacity > opacity) return;
    const ink = Math.max(opacity, leastOpacity);
    stamp(image, ratio * sighting.x[v], ratio * sighting.y[v], ratio * radius, colour, ink);
  };
  for (let i = 0; i < specks.length; i += 2000) {
    specks.slice(i, i + 2000).forEach(add);
    yield;
  }
}

/** @param {CanvasRenderingContext2D} context @param {Sighting} sighting @param {number} v */
function drawDisc(context, sighting, v) {
  const radius = Math.max(sighting.radiusOf(v), sighting.standsOut(v) ? 1.5 : 0);
  context.beginPath();
  context.arc(sighting.x[v], sighting.y[v], radius, 0, 2 * Math.PI);
  context.fillStyle = css(sighting.colourOf(v));
  context.fill();
  if (radius <= 3) return;
  context.strokeStyle = css(sighting.chart.settings.background, Math.min(1, (radius - 3) / 4));
  context.lineWidth = 1;
  context.stroke();
}

/**
 * A vertex with its edges and a ring, or an aggregate's border.
 * @param {CanvasRenderingContext2D} context @param {Sighting} sighting @param {Subject} subject
 */
export function drawEmphasis(context, sighting, subject) {
  if (typeof subject !== "number") return drawBorder(context, sighting, subject);
  drawOwnEdges(canvasNib(context), sighting, subject);
  drawRing(context, sighting, subject);
}

/** @param {CanvasRenderingContext2D} context @param {Sighting} sighting @param {number} v */
function drawRing(context, sighting, v) {
  drawDisc(context, sighting, v);
  context.beginPath();
  context.arc(
    sighting.x[v],
    sighting.y[v],
    Math.max(sighting.radiusOf(v), 3) + 1.5,
    0,
    2 * Math.PI,
  );
  context.strokeStyle = css(sighting.chart.settings.ink);
  context.lineWidth = 1.5;
  context.stroke();
}

/**
 * The edges and the specks.
 * @param {CanvasRenderingContext2D} context @param {Sighting} sighting @param {number[]} specks
 */
function* drawTexture(context, sighting, specks) {
  const { strokes, settings } = sighting.chart;
  const exposure = settings.strokes.areShown ? new Exposure(sighting) : undefined;
  const isCrowded = exposure && exposure.seenCount > MOST_MARKS_ON_CANVAS;
  const nib = canvasNib(context);
  for (let i = 0; exposure && !isCrowded && i < strokes.count; i += 500) {
    exposure.drawStrokes(nib, i, i + 500);
    yield;
  }
  if (!isCrowded && specks.length === 0) return;
  yield;
  const image = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  const ratio = context.getTransform().a;
  /** @type {Parameters<typeof nib.head>[]} */
  const heads = [];
  if (isCrowded) {
    yield;
    inkSheet.reset(image, ratio);
    /** @type {typeof nib} */
    const byHand = { line: inkSheet.line.bind(inkSheet), head: (...head) => heads.push(head) };
    for (let i = 0; i < strokes.count; i += 500) {
      exposure.drawStrokes(byHand, i, i + 500);
      yield;
    }
    for (let row = 0; row < image.height; row += 32) {
      inkSheet.printRows(image, row, row + 32);
      yield;
    }
  }
  yield* stampSpecks(image, ratio, sighting, specks);
  context.putImageData(image, 0, 0);
  for (const head of heads) {
    nib.head(...head);
    yield;
  }
}

/**
 * The context's transform must take the view's pixels to its own.
 * @param {CanvasRenderingContext2D} context @param {Sighting} sighting
 * @param {RegionInView[]} regions
 */
export function* drawPicture(context, sighting, regions) {
  const { chart, selection, view } = sighting;
  context.lineJoin = "bevel";
  context.fillStyle = css(chart.settings.background);
  context.fillRect(0, 0, view.width + 1, view.height + 1);
  yield* drawRegions(context, sighting, regions);
  if (chart.settings.aggregates.shape === "balls") yield* drawBalls(context, sighting);
  const { specks, discs } = sortVertices(sighting);
  yield;
  yield* drawTexture(context, sighting, specks);
  drawLinks(context, sighting);
  yield;
  if (selection !== undefined) drawEmphasis(context, sighting, selection);
  for (const v of discs) {
    drawDisc(context, sighting, v);
    yield;
  }
  if (typeof selection === "number") drawRing(context, sighting, selection);
}
