// Regions, balls and the arcs between communities, as core/scene/drawing/draw_regions.cpp has them.

/** @import { Aggregate, Chart } from "./chart.js" */
/** @import { View } from "./geometry.js" */
/** @import { Sighting } from "./sighting.js" */
import { wayTo } from "./chart.js";
import { boxAt, boxOfView, clamp, overlaps, pixelX, pixelY, ramp, sideOf } from "./geometry.js";
import { css, mix } from "./ink.js";

/**
 * @typedef {object} RegionInView
 * @property {Aggregate} region
 * @property {number} side In pixels.
 * @property {number} parentSide 0 for an outermost one.
 * @property {number} presence A sub-region fades in as it and its parent grow.
 * @property {number} tint How far its ground is from the background towards its colour.
 */

/** Each comes before those in it. @param {Chart} chart @param {View} view */
export function regionsInView(chart, view) {
  const bounds = boxOfView(view);
  /** @param {Aggregate} region */
  const shows = (region) =>
    region.side * view.zoom >= 2 &&
    (region.isScattered || region.outlines.some(({ box }) => overlaps(box, bounds)));
  /** @type {RegionInView[]} */
  const regions = chart.outermost.filter(shows).map((region) => {
    const side = region.side * view.zoom;
    const tint = 0.25 - 0.08 * ramp(side / sideOf(view), 0.5, 3);
    return { region, side, parentSide: 0, presence: 1, tint };
  });
  for (const parent of regions) {
    const opening = ramp(parent.side, 110, 300);
    for (const region of opening > 0 ? parent.region.parts.filter(shows) : []) {
      const side = region.side * view.zoom;
      const presence = opening * ramp(side, 10, 30);
      const tint = parent.tint * (1 + 0.6 * region.shade * presence);
      if (presence > 0) regions.push({ region, side, parentSide: parent.side, presence, tint });
    }
  }
  return regions;
}

/**
 * Whether a place lies in a region or a ball.
 * @param {Aggregate} aggregate @param {{ x: number, y: number }} place
 */
export function encloses({ outlines, x: centreX, y: centreY, side, isScattered }, place) {
  if (isScattered) return false;
  if (outlines.length === 0) return Math.hypot(place.x - centreX, place.y - centreY) < side / 2;
  let isInside = false;
  for (const { course, x, y, box } of outlines) {
    if (!overlaps(box, boxAt(place.x, place.y, 0))) continue;
    for (let step = 0; step < course.length; step++) {
      const i = course[step];
      const j = course[(step + 1) % course.length];
      if (y[i] > place.y === y[j] > place.y) continue;
      if (place.x < x[i] + ((x[j] - x[i]) * (place.y - y[i])) / (y[j] - y[i])) isInside = !isInside;
    }
  }
  return isInside;
}

/**
 * An exclave or a hole of a few pixels would only be grit.
 * @param {View} view @param {Aggregate} aggregate
 */
function outlinesInView(view, aggregate) {
  const bounds = boxOfView(view);
  return aggregate.outlines.filter(
    ({ side, box }, rank) => (rank === 0 || side * view.zoom >= 8.4) && overlaps(box, bounds),
  );
}

/** The path of a region or a ball. @param {View} view @param {Aggregate} aggregate */
function pathOf(view, aggregate) {
  const path = new Path2D();
  if (aggregate.outlines.length === 0 && !aggregate.isScattered) {
    const radius = (aggregate.side * view.zoom) / 2;
    path.arc(pixelX(view, aggregate.x), pixelY(view, aggregate.y), radius, 0, 2 * Math.PI);
  }
  /** A bit for each side of the view that a pixel is beyond. @param {number} x @param {number} y */
  const beyond = (x, y) =>
    (x < -4 ? 1 : x > view.width + 4 ? 2 : 0) | (y < -4 ? 4 : y > view.height + 4 ? 8 : 0);
  for (const { course, x, y } of outlinesInView(view, aggregate)) {
    let lastX = pixelX(view, x[course[0]]);
    let lastY = pixelY(view, y[course[0]]);
    path.moveTo(lastX, lastY);
    for (let step = 1; step < course.length; step++) {
      const atX = pixelX(view, x[course[step]]);
      const atY = pixelY(view, y[course[step]]);
      if (Math.abs(atX - lastX) + Math.abs(atY - lastY) < 1.5) continue;
      const next = course[(step + 1) % course.length];
      const outside = beyond(lastX, lastY) & beyond(atX, atY);
      if (outside && outside & beyond(pixelX(view, x[next]), pixelY(view, y[next]))) continue;
      path.lineTo((lastX = atX), (lastY = atY));
    }
    path.closePath();
  }
  return path;
}

/**
 * @param {CanvasRenderingContext2D} context @param {Path2D} path
 * @param {string} colour @param {number} width
 */
function strokePath(context, path, colour, width) {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.stroke(path);
}

/**
 * @param {CanvasRenderingContext2D} context @param {Sighting} sighting @param {Aggregate} aggregate
 */
export function drawBorder(context, { chart, view }, aggregate) {
  strokePath(context, pathOf(view, aggregate), css(chart.settings.ink, 0.75), 1.5);
}

/**
 * A faint line where many edges cross, and a gap where few do.
 * @param {CanvasRenderingContext2D} context @param {Sighting} sighting @param {RegionInView} shown
 */
function drawBorders(context, { chart, view }, { region, side }) {
  for (const { course, x, y, borders } of outlinesInView(view, region)) {
    for (const { first, last, separation } of borders) {
      const path = new Path2D();
      for (let step = first; step <= last; step++) {
        const corner = course[step % course.length];
        path.lineTo(pixelX(view, x[corner]), pixelY(view, y[corner]));
      }
      const colour = css(chart.settings.background, 0.55 + 0.45 * separation);
      strokePath(context, path, colour, 1 + 3 * separation * ramp(side, 10, 150));
    }
  }
}

/** @param {Sighting} sighting @param {Aggregate} aggregate */
function isDimmed({ chart, selection }, aggregate) {
  if (typeof selection !== "object" || selection === aggregate) return false;
  return !wayTo(chart, aggregate).includes(selection);
}

/**
 * @param {CanvasRenderingContext2D} context @param {Sighting} sighting
 * @param {RegionInView[]} regions
 */
export function* drawRegions(context, sighting, regions) {
  const { background, aggregates } = sighting.chart.settings;
  for (const { region, parentSide, presence, tint } of regions) {
    const path = pathOf(sighting.view, region);
    const share = tint * (isDimmed(sighting, region) ? 0.55 : 1) * aggregates.groundShare;
    // Where an attribute colours the vertices, the ground stays out of their way.
    context.fillStyle = css(
      aggregates.areColoured
        ? mix(background, region.colour, share)
        : mix(background, aggregates.plainColour, 0.35 * share),
    );
    context.fill(path, "evenodd");
    if (parentSide > 0) strokePath(context, path, css(background, 0.5 * presence), 1);
    yield;
  }
  for (const shown of regions.filter(({ parentSide }) => parentSide === 0)) {
    drawBorders(context, sighting, shown);
    yield;
  }
}

/** @param {CanvasRenderingContext2D} context @param {Sighting} sighting */
export function* drawBalls(context, { chart, view }) {
  const bounds = boxOfView(view);
  const diagonal = Math.hypot(view.width, view.height);
  for (const ball of chart.aggregates) {
    const radius = (ball.side * view.zoom) / 2;
    if (radius <= 3 || !overlaps(boxAt(ball.x, ball.y, ball.side / 2), bounds)) continue;
    // They fade in as they grow, and one that outgrows the view loses its fill.
    const presence = ramp(radius, 3, 15);
    const path = pathOf(view, ball);
    context.fillStyle = css(ball.colour, 0.07 * presence * ramp(radius / diagonal, 1, 0.5));
    if (radius < diagonal) context.fill(path);
    strokePath(context, path, css(ball.colour, chart.settings.aggregates.rimOpacity * presence), 1);
    yield;
  }
}

/** @param {CanvasRenderingContext2D} context @param {Sighting} sighting */
export function drawLinks(context, { chart, view }) {
  const [left, top, right, bottom] = chart.settings.bounds;
  const wholeSide = Math.sqrt((right - left) * (bottom - top)) * view.zoom;
  const opacity = 0.2 * ramp(wholeSide / sideOf(view), 2.6, 1.3);
  for (const { course, width } of opacity > 0 ? chart.settings.aggregates.links : []) {
    const at = course.map((value, i) => (i % 2 === 0 ? pixelX : pixelY)(view, value));
    const path = new Path2D(`M${at.slice(0, 2)}C${at.slice(2)}`);
    const scale = clamp(wholeSide / 1000, 0.4, 1.2);
    strokePath(context, path, css(chart.settings.ink, opacity), scale * width);
  }
}
