// Regions, balls and the arcs between communities, as core/scene/drawing/draw_regions.cpp has them.

/** @import { Aggregate, PageData } from "./page_data.js" */
/** @import { View } from "./geometry.js" */
/** @import { ProjectedNodes } from "./projected_nodes.js" */
import { paledAt, pathTo } from "./page_data.js";
import { arcFrom } from "./curves.js";
import { boxAt, boxOfView, clamp, overlaps, pixelX, pixelY, ramp, sideOf } from "./geometry.js";
import { css, mix } from "./ink.js";
import { rules } from "./rules.js";

/**
 * @typedef {object} RegionInView
 * @property {Aggregate} region
 * @property {number} side In pixels.
 * @property {number} parentSide 0 for an outermost one.
 * @property {number} presence A sub-region fades in as it and its parent grow.
 * @property {number} tint How far its fill is from the background towards its colour.
 */

/** Parents come before their parts. @param {PageData} data @param {View} view */
export function regionsInView(data, view) {
  const bounds = boxOfView(view);
  /** @param {Aggregate} region */
  const shows = (region) =>
    region.side * view.zoom >= rules.leastRegionSide &&
    (region.isScattered || region.outlines.some(({ box }) => overlaps(box, bounds)));
  /** @type {RegionInView[]} */
  const regions = data.outermost.filter(shows).map((region) => {
    const side = region.side * view.zoom;
    const closeness = ramp(side / sideOf(view), rules.closeSpan, rules.closestSpan);
    const tint = rules.regionTint - rules.closeTintLoss * closeness;
    return { region, side, parentSide: 0, presence: 1, tint };
  });
  for (const parent of regions) {
    const opening = ramp(parent.side, rules.openingSide, rules.openSide);
    for (const region of opening > 0 ? parent.region.parts.filter(shows) : []) {
      const side = region.side * view.zoom;
      const presence = opening * ramp(side, rules.leastPartSide, rules.fullPartSide);
      const tint = parent.tint * (1 + rules.partShading * region.shade * presence);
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
 * An exclave or a hole of a few pixels would only be noise.
 * @param {View} view @param {Aggregate} aggregate
 */
function outlinesInView(view, aggregate) {
  const bounds = boxOfView(view);
  return aggregate.outlines.filter(
    ({ side, box }, rank) =>
      (rank === 0 || (side * view.zoom) ** 2 >= rules.leastOutlineArea) && overlaps(box, bounds),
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
 * @param {CanvasRenderingContext2D} context @param {ProjectedNodes} projected
 * @param {Aggregate} aggregate
 */
export function drawBorder(context, { data, view }, aggregate) {
  const colour = css(data.settings.ink, rules.chosenBorderOpacity);
  strokePath(context, pathOf(view, aggregate), colour, rules.chosenBorderWidth);
}

/**
 * A faint line where many edges cross, and a gap where few do.
 * @param {CanvasRenderingContext2D} context @param {ProjectedNodes} projected
 * @param {RegionInView} shown
 */
function drawBorders(context, { data, view }, { region, side }) {
  for (const { course, x, y, borders } of outlinesInView(view, region)) {
    for (const { first, last, separation } of borders) {
      const path = new Path2D();
      for (let step = first; step <= last; step++) {
        const corner = course[step % course.length];
        path.lineTo(pixelX(view, x[corner]), pixelY(view, y[corner]));
      }
      const opacity = rules.borderOpacity + (1 - rules.borderOpacity) * separation;
      const gap = rules.borderGap * ramp(side, rules.leastGappedSide, rules.fullyGappedSide);
      strokePath(context, path, css(data.settings.background, opacity), 1 + gap * separation);
    }
  }
}

/** @param {ProjectedNodes} projected @param {Aggregate} aggregate */
function isDimmed({ data, selection }, aggregate) {
  if (typeof selection !== "object" || selection === aggregate) return false;
  return !pathTo(data, aggregate).includes(selection);
}

/**
 * @param {CanvasRenderingContext2D} context @param {ProjectedNodes} projected
 * @param {RegionInView[]} regions
 */
export function* drawRegions(context, projected, regions) {
  const { background, aggregates } = projected.data.settings;
  for (const { region, parentSide, presence, tint } of regions) {
    const path = pathOf(projected.view, region);
    const share =
      tint * (isDimmed(projected, region) ? rules.dimmedTint : 1) * aggregates.tintShare;
    // Where an attribute colours the vertices, the regions get a faint grey fill.
    context.fillStyle = css(
      aggregates.areColoured
        ? mix(background, region.colour, share)
        : mix(background, aggregates.plainColour, rules.plainTint * share),
    );
    context.fill(path, "evenodd");
    const border = css(background, rules.partBorderOpacity * presence);
    if (parentSide > 0) strokePath(context, path, border, 1);
    yield;
  }
  for (const shown of regions.filter(({ parentSide }) => parentSide === 0)) {
    drawBorders(context, projected, shown);
    yield;
  }
}

/** @param {CanvasRenderingContext2D} context @param {ProjectedNodes} projected */
export function* drawBalls(context, projected) {
  const { data, view, selection } = projected;
  const bounds = boxOfView(view);
  const diagonal = Math.hypot(view.width, view.height);
  for (const ball of data.aggregates) {
    const radius = (ball.side * view.zoom) / 2;
    // Balls fade in as they grow, and one that outgrows the view loses its fill.
    const presence = Math.min(1, (radius - rules.leastBallRadius) / rules.ballFadeRadius);
    if (presence <= 0 || !overlaps(boxAt(ball.x, ball.y, ball.side / 2), bounds)) continue;
    const holdsSelection = selection !== undefined && pathTo(data, selection).includes(ball);
    const paleness = isDimmed(projected, ball) && !holdsSelection ? rules.dimmedPaleness : 0;
    const near = mix(ball.colour, data.settings.background, paleness);
    const colour = paledAt(data, near, ball.depth);
    const path = pathOf(view, ball);
    context.fillStyle = css(colour, rules.ballTint * presence * ramp(radius / diagonal, 1, 0.5));
    if (radius < diagonal) context.fill(path);
    const rim = css(colour, data.settings.aggregates.rimOpacity * presence);
    strokePath(context, path, rim, rules.rimWidth);
    yield;
  }
}

/**
 * The links of the selected region, or else of the whole map.
 * @param {CanvasRenderingContext2D} context @param {ProjectedNodes} projected
 */
export function drawLinks(context, { data, view, selection }) {
  const { aggregates, strokes, ink } = data.settings;
  const wholeSide = aggregates.mapSide * view.zoom;
  const isOfSelection = typeof selection === "object";
  const opacity = isOfSelection
    ? rules.chosenLinkOpacity
    : rules.linkOpacity * ramp(wholeSide / sideOf(view), rules.linklessSpan, rules.linkedSpan);
  const links = isOfSelection
    ? selection.links
    : aggregates.links.map(({ from, to, strength }) => ({
        from: data.aggregates[from],
        to: data.aggregates[to],
        strength,
      }));
  const scale = clamp(wholeSide / rules.usualMapSide, rules.leastLinkScale, rules.mostLinkScale);
  for (const { from, to, strength } of opacity > 0 && strokes.areShown ? links : []) {
    const [x, y] = [pixelX(view, from.labelAnchorX), pixelY(view, from.labelAnchorY)];
    const [dx, dy] = [pixelX(view, to.labelAnchorX) - x, pixelY(view, to.labelAnchorY) - y];
    const points = arcFrom(x, y, dx, dy, rules.linkBend);
    const path = new Path2D();
    for (let i = 0; i < points.length; i += 2) path.lineTo(points[i], points[i + 1]);
    const width = rules.leastLinkWidth + rules.linkWidthPerStrength * strength;
    strokePath(context, path, css(ink, opacity), scale * strokes.width * width);
  }
}

/**
 * In three dimensions there are no regions, and these are named in their place.
 * @param {PageData} data @param {View} view
 */
export function aggregatesInSpace(data, view) {
  const bounds = boxOfView(view);
  /** @param {Aggregate[]} some @param {number} parentSide @returns {RegionInView[]} */
  const inView = (some, parentSide) =>
    some
      .filter(({ x, y, diameter }) => diameter > 0 && overlaps(boxAt(x, y, diameter), bounds))
      .map((region) => {
        return { region, side: region.diameter * view.zoom, parentSide, presence: 1, tint: 0 };
      });
  const all = inView(data.outermost, 0);
  for (const { region, side } of all) {
    if (side >= sideOf(view)) all.push(...inView(region.parts, side));
  }
  /** @type {RegionInView[]} */
  const visible = [];
  // A name would mislead where its aggregate lies behind a much larger one of its level.
  for (const own of all.sort((a, b) => b.side - a.side).slice(0, rules.mostNamedInSpace)) {
    /** @param {RegionInView} other */
    const covers = ({ region, side }) =>
      pathTo(data, region).length === pathTo(data, own.region).length &&
      side > rules.coveringRatio * own.side &&
      region.depth < own.region.depth &&
      Math.hypot(region.x - own.region.x, region.y - own.region.y) < region.diameter / 2;
    if (!visible.some(covers)) visible.push(own);
  }
  return visible;
}
