// Paints one view, in steps that are short enough to fit between the frames of a gesture.

/** @import { Subject } from "./page_data.js" */
/** @import { RegionInView } from "./aggregates.js" */
/** @import { ProjectedNodes } from "./projected_nodes.js" */
import { drawBalls, drawBorder, drawLinks, drawRegions } from "./aggregates.js";
import { isPale, paledAt } from "./page_data.js";
import { Exposure, drawOwnEdges } from "./edges.js";
import { chanceOf, ramp } from "./geometry.js";
import { InkBuffer, canvasSink, css, stamp } from "./ink.js";
import { rules } from "./rules.js";

/** Beyond this many, marks are painted into an ImageData. */
const MOST_MARKS_ON_CANVAS = 2000;

const inkBuffer = new InkBuffer();

/**
 * The opacity at which specks leave room for what lies beneath them.
 * @param {ProjectedNodes} projected
 */
function opacityOfSpecks(projected) {
  const { inView, data, occupiedArea } = projected;
  const stride = Math.floor(inView.length / rules.mostSpecksSampled) + 1;
  let area = 0;
  for (let i = 0; i < inView.length; i += stride) {
    area += stride * Math.PI * projected.radiusOf(inView[i]) ** 2;
  }
  return Math.min(1, (data.settings.vertices.cover * occupiedArea) / area);
}

/** The discs come in the order in which they cover each other. @param {ProjectedNodes} projected */
function sortVertices(projected) {
  const { settings, vertices } = projected.data;
  const specks = [];
  const discs = [];
  for (const v of projected.inView) {
    const isLarge = projected.radiusOf(v) >= rules.speckRadius;
    if (settings.isSmallGraph || projected.standsOut(v) || isLarge) {
      discs.push(v);
    } else {
      specks.push(v);
    }
  }
  const { emphasis } = projected;
  const { depth, size } = vertices;
  for (const some of settings.is3D ? [specks, discs] : []) {
    some.sort((u, v) => depth[v] - depth[u]);
  }
  if (!settings.is3D) discs.sort((u, v) => emphasis[u] - emphasis[v] || size[u] - size[v]);
  return { specks, discs };
}

/**
 * @param {ImageData} image @param {number} ratio @param {ProjectedNodes} projected
 * @param {number[]} specks
 */
function* stampSpecks(image, ratio, projected, specks) {
  const usual = opacityOfSpecks(projected);
  /** @param {number} v */
  const add = (v) => {
    const radius = projected.radiusOf(v);
    const { data } = projected;
    const colour = paledAt(data, projected.lineColourOf(v), data.vertices.depth[v]);
    const opacity =
      projected.lineColourOf(v) === data.settings.vertices.quietColour
        ? Math.max(usual, rules.leastQuietOpacity)
        : usual + (1 - usual) * ramp(radius, 1, rules.speckRadius) ** 2;
    // Fewer and darker specks look the same as many faint ones, and take less time.
    if (chanceOf(v) * rules.leastSpeckOpacity > opacity) return;
    const ink = Math.max(opacity, rules.leastSpeckOpacity);
    stamp(image, ratio * projected.x[v], ratio * projected.y[v], ratio * radius, colour, ink);
  };
  for (let i = 0; i < specks.length; i += 2000) {
    specks.slice(i, i + 2000).forEach(add);
    yield;
  }
}

/** @param {CanvasRenderingContext2D} context @param {ProjectedNodes} projected @param {number} v */
function drawDisc(context, projected, v) {
  const { background, is3D } = projected.data.settings;
  const [x, y, radius] = [projected.x[v], projected.y[v], projected.radiusOf(v)];
  const { corners } = projected.data.settings.vertices.shapes[projected.data.vertices.shape[v]];
  context.beginPath();
  if (corners.length === 0) context.arc(x, y, radius, 0, 2 * Math.PI);
  for (const [dx, dy] of corners) context.lineTo(x + radius * dx, y + radius * dy);
  if (corners.length > 0) context.closePath();
  context.fillStyle = css(projected.colourOf(v));
  context.fill();
  if (is3D && radius > rules.speckRadius && corners.length === 0)
    lightSphere(context, x, y, radius);
  const { colour, depth } = projected.data.vertices;
  if (isPale(projected.data, colour[v])) {
    context.strokeStyle = css(paledAt(projected.data, projected.lineColourOf(v), depth[v]));
  } else if (!is3D && radius > rules.leastRimmedRadius) {
    const opacity = Math.min(1, (radius - rules.leastRimmedRadius) / rules.rimFadeRadius);
    context.strokeStyle = css(background, opacity);
  } else {
    return;
  }
  context.lineWidth = rules.rimWidth;
  context.stroke();
}

/**
 * Fills the context's path again.
 * @param {CanvasRenderingContext2D} context
 * @param {number} x @param {number} y @param {number} radius
 */
function lightSphere(context, x, y, radius) {
  const [left, top] = [x, y].map((at) => at - rules.sphereLightOffset * radius);
  const reach = rules.sphereLightReach * radius;
  const light = context.createRadialGradient(left, top, 0, left, top, reach);
  light.addColorStop(0, css(0xffffff, rules.sphereLightOpacity));
  light.addColorStop(0.5, css(0x808080, 0));
  light.addColorStop(1, css(0, rules.sphereLightOpacity));
  context.fillStyle = light;
  context.fill();
}

/**
 * What a person points at: a vertex with its edges and a ring, or an aggregate's border.
 * @param {CanvasRenderingContext2D} context @param {ProjectedNodes} projected
 * @param {Subject} subject
 */
export function drawEmphasis(context, projected, subject) {
  if (typeof subject !== "number") return drawBorder(context, projected, subject);
  drawOwnEdges(canvasSink(context), projected, subject);
  drawDisc(context, projected, subject);
  drawRing(context, projected, subject, rules.hoverRingOpacity);
}

/**
 * @param {CanvasRenderingContext2D} context @param {ProjectedNodes} projected
 * @param {number} v @param {number} opacity
 */
function drawRing(context, projected, v, opacity) {
  const radius = Math.max(projected.radiusOf(v), rules.leastRingedRadius) + rules.ringGap;
  context.beginPath();
  context.arc(projected.x[v], projected.y[v], radius, 0, 2 * Math.PI);
  context.strokeStyle = css(projected.data.settings.ink, opacity);
  context.lineWidth = rules.rimWidth;
  context.stroke();
}

/**
 * The edges and the specks.
 * @param {CanvasRenderingContext2D} context @param {ProjectedNodes} projected
 * @param {number[]} specks
 */
function* drawTexture(context, projected, specks) {
  const { strokes, settings } = projected.data;
  const exposure = settings.strokes.areShown ? new Exposure(projected) : undefined;
  const isCrowded = exposure && exposure.seenCount > MOST_MARKS_ON_CANVAS;
  projected.edgesHaveRoom = exposure?.hasRoom ?? false;
  const sink = canvasSink(context);
  for (let i = 0; exposure && !isCrowded && i < strokes.count; i += 500) {
    exposure.drawStrokes(sink, i, i + 500);
    yield;
  }
  if (!isCrowded && specks.length === 0) return;
  yield;
  const image = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  const ratio = context.getTransform().a;
  /** @type {Parameters<typeof sink.head>[]} */
  const heads = [];
  if (isCrowded) {
    yield;
    inkBuffer.reset(image, ratio);
    /** @type {typeof sink} */
    const byHand = { line: inkBuffer.line.bind(inkBuffer), head: (...head) => heads.push(head) };
    for (let i = 0; i < strokes.count; i += 500) {
      exposure.drawStrokes(byHand, i, i + 500);
      yield;
    }
    for (let row = 0; row < image.height; row += 32) {
      inkBuffer.printRows(image, row, row + 32);
      yield;
    }
  }
  yield* stampSpecks(image, ratio, projected, specks);
  context.putImageData(image, 0, 0);
  for (const head of heads) {
    sink.head(...head);
    yield;
  }
}

/**
 * The context's transform must take the view's pixels to its own.
 * @param {CanvasRenderingContext2D} context @param {ProjectedNodes} projected
 * @param {RegionInView[]} regions
 */
export function* drawPicture(context, projected, regions) {
  const { data, selection, view } = projected;
  context.lineJoin = "bevel";
  context.fillStyle = css(data.settings.background);
  context.fillRect(0, 0, view.width + 1, view.height + 1);
  yield* drawRegions(context, projected, regions);
  if (data.settings.aggregates.shape === "balls") yield* drawBalls(context, projected);
  const { specks, discs } = sortVertices(projected);
  yield;
  yield* drawTexture(context, projected, specks);
  drawLinks(context, projected);
  yield;
  if (typeof selection === "number") drawOwnEdges(canvasSink(context), projected, selection);
  if (typeof selection === "object") drawBorder(context, projected, selection);
  for (const v of discs) {
    drawDisc(context, projected, v);
    yield;
  }
  if (typeof selection === "number") drawRing(context, projected, selection, 1);
}
