// Boxes, cameras and a little arithmetic.

/**
 * @typedef {[left: number, top: number, right: number, bottom: number]} Box
 * @typedef {{ x: number, y: number, zoom: number }} Camera The place in the middle of the view, and
 *   the pixels to a unit.
 * @typedef {Camera & { width: number, height: number }} View
 */

/** @param {number} value @param {number} least @param {number} most */
export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/**
 * From 0 at `begin` to 1 at `end`.
 * @param {number} value @param {number} begin @param {number} end
 */
export const ramp = (value, begin, end) => clamp((value - begin) / (end - begin), 0, 1);

/** From 0 to 1, and always the same for one key. @param {number} key */
export function chanceOf(key) {
  const mixed = Math.imul(key ^ (key >>> 15) ^ 0x68e31da4, 0x2c1b3c6d);
  return (Math.imul(mixed ^ (mixed >>> 13), 0x297a2d39) >>> 8) / 0x1000000;
}

/** @param {Float64Array} x @param {Float64Array} y @returns {Box} */
export function boxAround(x, y) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < x.length; i++) {
    left = Math.min(left, x[i]);
    top = Math.min(top, y[i]);
    right = Math.max(right, x[i]);
    bottom = Math.max(bottom, y[i]);
  }
  return [left, top, right, bottom];
}

/** @param {number} x @param {number} y @param {number} across @returns {Box} */
export const boxAt = (x, y, across, down = across) => [x - across, y - down, x + across, y + down];

/** @param {Box} a @param {Box} b */
export const overlaps = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/** 0 for a point inside. @param {Box} box @param {number} x @param {number} y */
export const distanceToBox = ([left, top, right, bottom], x, y) =>
  Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));

/** @param {View} view @param {number} x */
export const pixelX = (view, x) => (x - view.x) * view.zoom + view.width / 2;
/** @param {View} view @param {number} y */
export const pixelY = (view, y) => (y - view.y) * view.zoom + view.height / 2;

/** What lies under a pixel. @param {View} view @param {number} x @param {number} y */
export const placeAt = (view, x, y) => ({
  x: view.x + (x - view.width / 2) / view.zoom,
  y: view.y + (y - view.height / 2) / view.zoom,
});

/** What the view shows of the layout. @param {View} view */
export const boxOfView = ({ x, y, zoom, width, height }) =>
  boxAt(x, y, width / 2 / zoom, height / 2 / zoom);

/** @param {Camera} a @param {Camera} b */
export const isSameCamera = (a, b) => a.x === b.x && a.y === b.y && a.zoom === b.zoom;

/** Of a square as large as the view. @param {View} view */
export const sideOf = (view) => Math.sqrt(view.width * view.height);

/**
 * The camera that puts a place under a pixel.
 * @param {View} view @param {{ x: number, y: number }} place
 * @param {number} x @param {number} y @param {number} zoom
 */
export const pinning = (view, place, x, y, zoom) => ({
  x: place.x - (x - view.width / 2) / zoom,
  y: place.y - (y - view.height / 2) / zoom,
  zoom,
});

/**
 * Part of the way along a flight in which one place stays put on the screen.
 * @param {Camera} from @param {Camera} to @param {number} share
 */
export function cameraBetween(from, to, share) {
  const zoom = from.zoom * (to.zoom / from.zoom) ** share;
  const zooms = Math.abs(to.zoom / from.zoom - 1) > 1e-6;
  const gone = zooms ? (1 / zoom - 1 / from.zoom) / (1 / to.zoom - 1 / from.zoom) : share;
  return { x: from.x + gone * (to.x - from.x), y: from.y + gone * (to.y - from.y), zoom };
}

/** Boxes on the screen, filed by the cells of a grid. */
export class BoxGrid {
  /** @type {Map<number, Box[]>} */
  #cells = new Map();

  /** @param {Box} box */
  #keysOf(box) {
    const [left, top, right, bottom] = box.map((at) => clamp(Math.floor(at / 64), 0, 255));
    const keys = [];
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) keys.push(256 * row + column);
    }
    return keys;
  }

  /** @param {Box} box */
  add(box) {
    for (const key of this.#keysOf(box)) {
      if (!this.#cells.get(key)?.push(box)) this.#cells.set(key, [box]);
    }
  }

  /** @param {Box} box */
  overlapping(box) {
    /** @type {Box[]} */
    const found = [];
    for (const key of this.#keysOf(box)) {
      for (const other of this.#cells.get(key) ?? []) {
        if (overlaps(box, other) && !found.includes(other)) found.push(other);
      }
    }
    return found;
  }
}
