// Courses as lines through points, with x and y in turn, as core/picture/curves.cpp shapes them.

import { clamp } from "./geometry.js";
import { rules } from "./rules.js";

/** The uniform cubic B-spline from the first of its guides to the last. @param {number[]} guides */
export function splineAlong(guides) {
  const last = guides.length / 2 - 1;
  /**
   * The guides are mirrored at both ends.
   * @param {number} i @param {number} axis @returns {number}
   */
  const at = (i, axis) =>
    i < 0 || i > last
      ? 2 * at(clamp(i, 0, last), axis) - at(i < 0 ? 1 : last - 1, axis)
      : guides[2 * i + axis];
  const points = [];
  for (let i = 0; i < last; i++) {
    const length = Math.hypot(at(i + 1, 0) - at(i, 0), at(i + 1, 1) - at(i, 1));
    const pieces = clamp(Math.ceil(Math.sqrt(length)), 2, 24);
    for (let piece = i === 0 ? 0 : 1; piece <= pieces; piece++) {
      const t = piece / pieces;
      const s = 1 - t;
      for (let axis = 0; axis < 2; axis++) {
        const outer = s * s * s * at(i - 1, axis) + t * t * t * at(i + 2, axis);
        const inner =
          (4 - 3 * t * t * (1 + s)) * at(i, axis) + (4 - 3 * s * s * (1 + t)) * at(i + 1, axis);
        points.push((outer + inner) / 6);
      }
    }
  }
  return points;
}

/**
 * An arc that turns clockwise.
 * @param {number} x @param {number} y @param {number} dx @param {number} dy @param {number} bend
 */
export function arcFrom(x, y, dx, dy, bend) {
  const pieces = clamp(Math.ceil(Math.sqrt(Math.abs(2 * bend) * Math.hypot(dx, dy))), 2, 48);
  const points = [];
  for (let piece = 0; piece <= pieces; piece++) {
    const t = piece / pieces;
    const aside = 2 * bend * t * (1 - t);
    points.push(x + t * dx + aside * dy, y + t * dy - aside * dx);
  }
  return points;
}

/**
 * Cuts off the end of a course that lies within `radius` of a point.
 * @param {number[]} points @param {number} radius @param {number} x @param {number} y
 */
export function shorten(points, radius, x, y) {
  /** @param {number} i */
  const apart = (i) => Math.hypot(points[i] - x, points[i + 1] - y);
  while (points.length > 4 && apart(points.length - 4) < radius) points.length -= 2;
  const end = points.length - 2;
  const back = clamp((radius - apart(end)) / (apart(end - 2) - apart(end) || 1), 0, 1);
  points[end] += back * (points[end - 2] - points[end]);
  points[end + 1] += back * (points[end - 1] - points[end + 1]);
}

/** The cubic Bézier curve with these four control points. @param {number[]} controls */
export function cubicThrough(controls, pieces = 16) {
  const points = [];
  for (let piece = 0; piece <= pieces; piece++) {
    const t = piece / pieces;
    const s = 1 - t;
    for (let axis = 0; axis < 2; axis++) {
      const [a, b, c, d] = [0, 2, 4, 6].map((at) => controls[at + axis]);
      points.push(s * s * s * a + 3 * s * t * (s * b + t * c) + t * t * t * d);
    }
  }
  return points;
}

/**
 * A course that leaves and reaches each knot along the flow, or is straight where that is zero. The
 * joints tell where the inner knots are among the points.
 * @param {number[]} knots @param {number[]} flow
 */
export function courseThrough(knots, [flowX, flowY]) {
  const points = knots.slice(0, 2);
  const joints = [];
  for (let i = 2; i < knots.length; i += 2) {
    if (i > 2) joints.push(points.length - 2);
    const [x, y, endX, endY] = knots.slice(i - 2, i + 2);
    const lead = rules.flowTension * ((endX - x) * flowX + (endY - y) * flowY);
    const aside = Math.abs((endX - x) * flowY - (endY - y) * flowX);
    const [dx, dy] = [lead * flowX, lead * flowY];
    const pieces = clamp(Math.ceil(1.5 * Math.sqrt(aside)), 1, 48);
    points.push(
      ...cubicThrough([x, y, x + dx, y + dy, endX - dx, endY - dy, endX, endY], pieces).slice(2),
    );
  }
  return { points, joints };
}

/**
 * The part between two shares of the way through its points.
 * @param {number[]} points @param {number} begin @param {number} end
 */
export function partOf(points, begin, end) {
  const last = points.length / 2 - 1;
  /** @param {number} share */
  const pointAt = (share) => {
    const i = Math.min(Math.floor(share * last), last - 1);
    const [x, y, nextX, nextY] = points.slice(2 * i, 2 * i + 4);
    return [x + (share * last - i) * (nextX - x), y + (share * last - i) * (nextY - y)];
  };
  const between = points.slice(2 * Math.floor(begin * last) + 2, 2 * Math.ceil(end * last));
  return [...pointAt(begin), ...between, ...pointAt(end)];
}
