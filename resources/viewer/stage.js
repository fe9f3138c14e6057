// Keeps the picture in step with the camera. The last picture is moved and stretched at once, and
// the next is painted a few milliseconds at a time.

/** @import { PageData, Selection, Subject } from "./page_data.js" */
/** @import { Box, Camera, View } from "./geometry.js" */
/** @import { Label } from "./label_setter.js" */
import { regionsInView } from "./aggregates.js";
import { byId } from "./dom.js";
import { cameraBetween, clamp, isSameCamera, pixelX, pixelY, placeAt } from "./geometry.js";
import { chooseLabels } from "./labels.js";
import { drawEmphasis, drawPicture } from "./picture.js";
import { ProjectedNodes } from "./projected_nodes.js";
import { LabelLayer } from "./type.js";

// In milliseconds.
const REST_AFTER = 90;
const WORK_IN_MOTION = 5;
const WORK_AT_REST = 25;
const LABEL_LIFE_IN_MOTION = 500;

const MOST_PIXELS = 5e6;

/** A canvas that shows one view. */
class ViewCanvas {
  canvas = document.createElement("canvas");
  context = /** @type {CanvasRenderingContext2D} */ (
    this.canvas.getContext("2d", { willReadFrequently: true })
  );
  /** @type {View | undefined} */
  view;

  /** @param {View} view */
  prepare(view) {
    const { canvas } = this;
    const ratio = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (view.width * view.height)));
    const width = Math.ceil(ratio * view.width);
    const height = Math.ceil(ratio * view.height);
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    canvas.style.width = `${width / ratio}px`;
    canvas.style.height = `${height / ratio}px`;
    this.context.setTransform(ratio, 0, 0, ratio, 0, 0);
    this.view = view;
  }

  /** Returns whether it fills the view. @param {View} view */
  follow(view) {
    if (!this.view) return false;
    const corner = placeAt(this.view, 0, 0);
    const scale = view.zoom / this.view.zoom;
    const [left, top] =
      view === this.view ? [0, 0] : [pixelX(view, corner.x), pixelY(view, corner.y)];
    this.canvas.style.transform = `translate(${left}px,${top}px) scale(${scale})`;
    const right = left + scale * this.view.width;
    const bottom = top + scale * this.view.height;
    return left <= 0 && top <= 0 && right >= view.width && bottom >= view.height;
  }
}

export class Stage {
  /** @type {View} */
  view;
  /** @type {Selection | undefined} */
  selection;
  /** The nodes of the picture on the screen. @type {ProjectedNodes | undefined} */
  projected;
  labels = new LabelLayer(byId("labels"));
  #data;
  #hooks;
  #map = byId("map");
  #front = new ViewCanvas();
  #back = new ViewCanvas();
  /** The whole map, for what a gesture uncovers. */
  #overview = new ViewCanvas();
  #overlay = new ViewCanvas();
  /** @type {{ view: View, steps: Generator<void, void> } | undefined} */
  #job;
  /** @type {{ from: Camera, to: Camera, start: number, duration: number } | undefined} */
  #flight;
  #movedAt = -Infinity;
  #labelledAt = -Infinity;
  #isComplete = false;
  #isWoken = false;

  /**
   * @param {PageData} data
   * @param {object} hooks
   * @param {() => View} hooks.wholeView
   * @param {(projected: ProjectedNodes) => Box[]} hooks.updateControls Brings the controls up to
   *   date, and
   *   tells
   *   what they hide.
   * @param {() => void} hooks.moved
   * @param {() => void} hooks.settled
   */
  constructor(data, hooks) {
    this.#data = data;
    this.#hooks = hooks;
    this.view = hooks.wholeView();
    this.#overview.canvas.hidden = this.#overlay.canvas.hidden = true;
    this.#map.prepend(this.#overview.canvas, this.#front.canvas, this.#overlay.canvas);
    this.#wake();
  }

  /** Where the camera is going, or else where it is. @returns {View} */
  get destination() {
    return { ...this.view, ...this.#flight?.to };
  }

  /** @param {Partial<View>} change */
  jump(change) {
    this.#flight = undefined;
    this.#move(change);
  }

  /** @param {Camera} camera */
  fly({ x, y, zoom }, duration = 500) {
    if (matchMedia("(prefers-reduced-motion)").matches) return this.jump({ x, y, zoom });
    this.#flight = { from: this.view, to: { x, y, zoom }, start: performance.now(), duration };
    this.#wake();
  }

  halt() {
    this.#flight = undefined;
  }

  /** Call after the page's data has changed to that of another named view. */
  startOver() {
    this.projected = this.#overview.view = undefined;
    this.select(undefined);
  }

  /** @param {Selection | undefined} selection */
  select(selection) {
    this.selection = selection;
    this.#job = undefined;
    this.#wake();
  }

  /**
   * Marks what a person points at, while the picture is still.
   * @param {Subject | undefined} subject
   */
  point(subject) {
    const { canvas, context } = this.#overlay;
    canvas.hidden = true;
    if (subject === undefined || this.projected?.view !== this.view) return;
    this.#overlay.prepare(this.view);
    context.clearRect(0, 0, this.view.width + 1, this.view.height + 1);
    drawEmphasis(context, this.projected, subject);
    canvas.hidden = false;
  }

  /** @param {Partial<View>} change */
  #move(change) {
    this.view = { ...this.view, ...change };
    if (this.projected) this.#movedAt = performance.now();
    this.#hooks.moved();
    this.#wake();
  }

  #wake() {
    this.#isComplete = false;
    this.#map.setAttribute("aria-busy", "true");
    this.#requestFrame();
  }

  #requestFrame() {
    if (!this.#isWoken) requestAnimationFrame(() => this.#frame());
    this.#isWoken = true;
  }

  #frame() {
    const now = performance.now();
    if (this.#flight) {
      const { from, to, start, duration } = this.#flight;
      const left = 1 - (now - start) / duration;
      if (left <= 0) this.jump(to);
      else this.#move(cameraBetween(from, to, 1 - left ** 3));
    }
    const isMoving = now - this.#movedAt < REST_AFTER;
    const isWaiting = isMoving && this.projected?.view === this.view;
    if (!isMoving && this.#job?.view !== this.view) this.#job = undefined;
    if (!this.#isComplete && !isWaiting) {
      this.#job ??= { view: this.view, steps: this.#paint(this.view) };
    }
    this.#work(now + (isMoving || this.#isComplete ? WORK_IN_MOTION : WORK_AT_REST));
    const isFilled = this.#front.follow(this.view);
    this.#overview.canvas.hidden = isFilled || !this.#overview.view;
    this.#overview.follow(this.view);
    // Enlarged, its ink is darker than that of a closer view.
    const enlargement = this.view.zoom / (this.#overview.view ?? this.view).zoom;
    this.#overview.canvas.style.opacity = String(clamp(3 / enlargement, 0.6, 1));
    this.labels.follow(this.view);
    this.#isWoken = false;
    if (this.#job || !this.#isComplete) this.#requestFrame();
  }

  /** @param {number} deadline */
  #work(deadline) {
    // Until there is a first picture, there is nothing to keep smooth.
    while (!this.projected && this.#job) if (this.#job.steps.next().done) this.#job = undefined;
    // A canvas puts its work off until it is read, so read it now and then, or the deadline would
    // miss that work.
    for (let flushedAt = 0, now = performance.now(); this.#job && now < deadline;) {
      if (this.#job.steps.next().done) this.#job = undefined;
      now = performance.now();
      if (now - flushedAt < 0.2) continue;
      this.#back.context.getImageData(0, 0, 1, 1);
      flushedAt = now = performance.now();
    }
  }

  /** @param {View} view @returns {Generator<void, void>} */
  *#paint(view) {
    const isAtRest = () =>
      view === this.view && !this.#flight && performance.now() - this.#movedAt >= REST_AFTER;
    const projected = new ProjectedNodes(this.#data, view, this.selection);
    yield;
    const regions = regionsInView(this.#data, view);
    this.#back.prepare(view);
    yield* drawPicture(this.#back.context, projected, regions);
    /** @type {Label[] | undefined} */
    let labels;
    if (isAtRest() || performance.now() - this.#labelledAt > LABEL_LIFE_IN_MOTION) {
      const covered = this.#hooks.updateControls(projected);
      yield;
      labels = yield* chooseLabels(projected, regions, covered);
      this.labels.show(labels, view);
      this.#labelledAt = performance.now();
    }
    this.#front.canvas.replaceWith(this.#back.canvas);
    [this.#front, this.#back] = [this.#back, this.#front];
    this.projected = projected;
    if (!labels || !isAtRest()) return;
    this.#isComplete = true;
    this.#hooks.settled();
    this.#map.setAttribute("aria-busy", "false");
    if (!this.#overview.view) yield* this.#paintOverview();
  }

  *#paintOverview() {
    const view = this.#hooks.wholeView();
    let source = this.#front;
    if (!isSameCamera(view, this.view) || this.selection !== undefined) {
      yield;
      source = this.#back;
      source.prepare(view);
      const projected = new ProjectedNodes(this.#data, view, undefined);
      yield* drawPicture(source.context, projected, regionsInView(this.#data, view));
    }
    this.#overview.prepare(view);
    this.#overview.context.drawImage(source.canvas, 0, 0, view.width, view.height);
  }
}
