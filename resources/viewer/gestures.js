// Turns the mouse, fingers and keys into moves of the camera.

/** @import { Stage } from "./stage.js" */
import { byId } from "./dom.js";
import { clamp, pinning, placeAt } from "./geometry.js";

/** In milliseconds. */
const DOUBLE_TAP = 280;

/**
 * @typedef {object} Actions
 * @property {(zoom: number) => number} limit
 * @property {(factor: number, x?: number, y?: number) => void} zoom
 * @property {(x: number, y: number, isTouch: boolean) => void} choose
 * @property {(x?: number, y?: number) => void} descend
 * @property {() => void} ascend
 * @property {() => void} fit
 * @property {(at?: { x: number, y: number }) => void} hover
 */

/** @param {Stage} stage @param {Actions} actions */
function watchPointers(stage, actions) {
  const map = byId("map");
  /** @type {Map<number, { x: number, y: number }>} */
  const pointers = new Map();
  let isDragging = false;
  /** In pixels a millisecond. */
  let speed = { x: 0, y: 0, at: 0 };
  /** @type {{ x: number, y: number, timer: number } | undefined} */
  let tap;

  /** The middle of the first two pointers, and how far apart they are. */
  const grip = () => {
    const [a, b = a] = pointers.values();
    return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, span: Math.hypot(a.x - b.x, a.y - b.y) };
  };

  const forgetTap = () => {
    clearTimeout(tap?.timer);
    tap = undefined;
  };

  /** A tap waits, in case it is the first of two. @param {PointerEvent} event */
  const tapped = ({ x, y, pointerType }) => {
    const isSecond = tap && Math.hypot(x - tap.x, y - tap.y) < 30;
    forgetTap();
    if (isSecond) return actions.descend(x, y);
    const choose = () => {
      forgetTap();
      actions.choose(x, y, pointerType === "touch");
    };
    tap = { x, y, timer: setTimeout(choose, DOUBLE_TAP) };
  };

  map.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    map.setPointerCapture(event.pointerId);
    map.focus({ preventScroll: true });
    pointers.set(event.pointerId, { x: event.x, y: event.y });
    isDragging = pointers.size > 1;
    speed = { x: 0, y: 0, at: event.timeStamp };
    stage.halt();
  });

  map.addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return actions.hover(event);
    const slack = event.pointerType === "touch" ? 8 : 3;
    if (!isDragging && Math.hypot(event.x - last.x, event.y - last.y) < slack) return;
    isDragging = true;
    forgetTap();
    map.classList.add("dragging");
    const before = grip();
    pointers.set(event.pointerId, { x: event.x, y: event.y });
    const after = grip();
    const { view } = stage;
    const isPinch = before.span > 0 && after.span > 0;
    const zoom = isPinch ? actions.limit((view.zoom * after.span) / before.span) : view.zoom;
    stage.jump(pinning(view, placeAt(view, before.x, before.y), after.x, after.y, zoom));
    const time = isPinch ? Infinity : Math.max(8, event.timeStamp - speed.at);
    speed = {
      x: (speed.x + (after.x - before.x) / time) / 2,
      y: (speed.y + (after.y - before.y) / time) / 2,
      at: event.timeStamp,
    };
  });

  /** @param {PointerEvent} event */
  const release = (event) => {
    if (!pointers.delete(event.pointerId) || pointers.size > 0) return;
    map.classList.remove("dragging");
    if (event.type === "pointercancel") return;
    if (!isDragging) return tapped(event);
    // A finger that leaves in motion lets the map glide on.
    const isFlung = event.timeStamp - speed.at < 50 && Math.hypot(speed.x, speed.y) > 0.3;
    if (event.pointerType !== "touch" || !isFlung) return;
    const { x, y, zoom } = stage.view;
    stage.fly({ x: x - (160 * speed.x) / zoom, y: y - (160 * speed.y) / zoom, zoom });
  };
  map.addEventListener("pointerup", release);
  map.addEventListener("pointercancel", release);
  map.addEventListener("pointerleave", () => actions.hover());
}

/** @param {Stage} stage @param {Actions} actions */
function watchWheel(stage, actions) {
  /** @param {WheelEvent} event */
  const turn = (event) => {
    // In a notebook the wheel scrolls past the map, until the map is clicked.
    if (window.parent !== window && !document.hasFocus() && !event.ctrlKey) return;
    event.preventDefault();
    // A pinch on a touchpad comes as small turns with Ctrl.
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 33) * (event.ctrlKey ? 5 : 1);
    const { view } = stage;
    const zoom = actions.limit(view.zoom * Math.exp(-clamp(pixels, -200, 200) / 450));
    stage.jump(pinning(view, placeAt(view, event.x, event.y), event.x, event.y, zoom));
  };
  byId("map").addEventListener("wheel", turn, { passive: false });
}

/** @param {Stage} stage @param {Actions} actions */
function watchKeys(stage, actions) {
  /** @param {number} dx @param {number} dy */
  const pan = (dx, dy) => () => {
    const { x, y, zoom } = stage.destination;
    stage.fly({ x: x + (120 * dx) / zoom, y: y + (120 * dy) / zoom, zoom }, 200);
  };
  /** @type {Record<string, (() => void) | undefined>} */
  const keys = {
    ArrowLeft: pan(-1, 0),
    ArrowRight: pan(1, 0),
    ArrowUp: pan(0, -1),
    ArrowDown: pan(0, 1),
    "+": () => actions.zoom(2),
    "=": () => actions.zoom(2),
    "-": () => actions.zoom(0.5),
    0: actions.fit,
    Home: actions.fit,
    Enter: actions.descend,
    Backspace: actions.ascend,
  };
  document.addEventListener("keydown", (event) => {
    const { target, key } = event;
    const isTaken =
      target instanceof HTMLInputElement ||
      (target instanceof HTMLButtonElement && key === "Enter") ||
      (target instanceof Node && byId("panel").contains(target) && key.length > 1);
    if (isTaken || event.ctrlKey || event.metaKey || event.altKey || !keys[key]) return;
    event.preventDefault();
    keys[key]();
  });
}

/** @param {Stage} stage @param {Actions} actions */
export function watchGestures(stage, actions) {
  watchPointers(stage, actions);
  watchWheel(stage, actions);
  watchKeys(stage, actions);
}
