// Joins the parts of the viewer. core/export/page/viewer.cpp puts all of these modules in one
// scope, so their top-level names must differ, and they import by name from "./file.js" alone.

/** @import { Aggregate, Chart, Subject } from "./chart.js" */
/** @import { Box } from "./geometry.js" */
/** @import { Sighting } from "./sighting.js" */
import { nameOf, readChart, wayTo } from "./chart.js";
import { boxOfElement, byId, clickable, counted, make } from "./dom.js";
import {
  boxAt,
  clamp,
  isSameCamera,
  overlaps,
  pinning,
  pixelX,
  pixelY,
  placeAt,
} from "./geometry.js";
import { watchGestures } from "./gestures.js";
import { css } from "./ink.js";
import { Legend } from "./legend.js";
import {
  addressOf,
  copyAddress,
  hasAddress,
  keepAddress,
  readLink,
  spellSubject,
  spellView,
} from "./link.js";
import { Navigation, vertexAt } from "./navigation.js";
import { Panel } from "./panel.js";
import { openParcel } from "./parcel.js";
import { watchSearch } from "./search.js";
import { Stage } from "./stage.js";

/** @param {Chart} chart */
function dress({ settings, vertices }) {
  const { style } = document.documentElement;
  style.setProperty("--paper", css(settings.background));
  style.setProperty("--ink", css(settings.ink));
  style.setProperty("--font", JSON.stringify(settings.labels.font));
  style.setProperty("--em", `${settings.labels.size}px`);
  style.colorScheme = settings.isDark ? "dark" : "light";
  const note = vertices.count === 0 ? "there are no vertices to show" : settings.note;
  byId("note").textContent = `${note}.`;
  byId("note").hidden = note === "";
  byId("copy").hidden = !hasAddress;
}

class Viewer {
  #chart;
  #navigation;
  #panel;
  #legend;
  #stage;
  /** That of the legend for the whole map. It must not vary, or nor would what fits the view. */
  #footHeight = 0;
  /** Whether the view follows the window's size. */
  #isFitted = true;
  /** @type {Record<string, string>} */
  #selectionInLink = {};
  /** @type {Subject | undefined} */
  #hovered;

  /** @param {Chart} chart */
  constructor(chart) {
    this.#chart = chart;
    this.#navigation = new Navigation(chart, () => this.#measure());
    this.#panel = new Panel(chart, (subject) => this.#visit(subject));
    this.#legend = new Legend(chart);
    this.#showTrail([]);
    this.#measureFoot();
    this.#stage = new Stage(chart, {
      wholeView: () => this.#navigation.whole(),
      furnish: (sighting) => this.#furnish(sighting),
      moved: () => {
        this.#isFitted = false;
        this.#hover();
      },
      settled: () => this.#settle(),
    });
    this.#followLink();
    this.#listen();
  }

  #listen() {
    watchSearch(this.#chart, (subject) => this.#visit(subject));
    watchGestures(this.#stage, {
      limit: (zoom) => this.#navigation.sensible(zoom),
      zoom: (factor) => this.#zoom(factor),
      choose: (x, y, isTouch) => this.#choose(this.#subjectAt(x, y, isTouch ? 12 : 3)),
      descend: (x, y) => this.#descend(x, y),
      ascend: () => this.#ascend(),
      fit: () => this.#fit(),
      hover: (at) => this.#hover(at),
    });
    byId("zoom-in").onclick = () => this.#zoom(2);
    byId("zoom-out").onclick = () => this.#zoom(0.5);
    byId("fit").onclick = () => this.#fit();
    byId("copy").onclick = () => copyAddress(this.#address());
    byId("close").onclick = () => this.#select(undefined);
    addEventListener("keydown", ({ key }) => key === "Escape" && this.#select(undefined));
    addEventListener("hashchange", () => this.#followLink());
    addEventListener("resize", () => this.#resize());
  }

  #measure() {
    // A frame in a notebook may be hidden at first, and then has no size.
    const width = Math.max(1, byId("map").clientWidth);
    const height = Math.max(1, byId("map").clientHeight);
    const top = Math.max(byId("search").offsetHeight + 12, this.#isNarrow() ? 90 : 0);
    /** @type {Box} */
    const room = [0, top, width, height - this.#footHeight];
    if (!byId("panel").hidden) {
      const panel = boxOfElement(byId("panel"));
      if (this.#isNarrow()) room[3] = panel[1];
      else room[0] = panel[2];
    }
    return { width, height, room };
  }

  #isNarrow() {
    return getComputedStyle(byId("bar")).flexDirection === "column";
  }

  #measureFoot() {
    this.#legend.show(this.#navigation.whole().zoom, this.#chart.vertices.x.keys());
    this.#footHeight = byId("foot").offsetHeight;
  }

  #resize() {
    const { x, y, zoom } = this.#stage.destination;
    const before = this.#stage.view;
    this.#measureFoot();
    const whole = this.#navigation.whole();
    if (before.width === 1) return this.#followLink();
    const wasFitted = this.#isFitted;
    this.#stage.jump(wasFitted ? whole : { ...whole, x, y, zoom });
    this.#isFitted = wasFitted;
  }

  /** @param {Sighting} sighting */
  #furnish({ view, inView }) {
    this.#legend.show(view.zoom, inView);
    document.body.style.setProperty("--foot", `${byId("foot").offsetHeight}px`);
    this.#showTrail(this.#navigation.wayToView(view));
    return ["search", "trail", "tools", "panel", "foot"].map((id) => boxOfElement(byId(id)));
  }

  /** @param {Aggregate[]} way */
  #showTrail(way) {
    const names = [document.title, ...way.map(({ name }) => name)];
    const trail = byId("trail");
    const key = way.map((each) => each.key).join();
    if (trail.dataset.way === key) return;
    trail.dataset.way = key;
    /** @param {number} depth */
    const go = (depth) =>
      depth === 0 ? this.#fit() : this.#stage.fly(this.#navigation.around(way[depth - 1]));
    trail.replaceChildren(
      ...names.map((name, depth) => clickable("button", () => go(depth), make("bdi", name))),
    );
  }

  #settle() {
    this.#isFitted = isSameCamera(this.#stage.view, this.#navigation.whole());
    keepAddress(this.#address());
  }

  #address() {
    const view = this.#stage.destination;
    const isPlain =
      this.#stage.selection === undefined && isSameCamera(view, this.#navigation.whole());
    return addressOf(isPlain ? {} : { ...spellView(view), ...this.#selectionInLink });
  }

  #followLink() {
    const { camera, subject } = readLink(this.#chart, this.#navigation.whole());
    this.#select(subject);
    const view =
      subject === undefined ? this.#navigation.whole() : this.#navigation.around(subject);
    const zoom = this.#navigation.sensible((camera ?? view).zoom);
    this.#stage.jump({ ...view, ...camera, zoom });
    this.#isFitted = camera === undefined && subject === undefined;
  }

  /** @param {Subject | undefined} subject */
  #select(subject) {
    if (subject === this.#stage.selection) return;
    this.#panel.show(subject);
    this.#selectionInLink = spellSubject(this.#chart, subject);
    this.#stage.select(subject);
  }

  /**
   * Selects what was clicked, and moves it out from under the panel.
   * @param {Subject | undefined} subject
   */
  #choose(subject) {
    this.#hover();
    this.#select(subject);
    if (typeof subject !== "number") return;
    const { view } = this.#stage;
    const place = { x: this.#chart.vertices.x[subject], y: this.#chart.vertices.y[subject] };
    const mark = boxAt(pixelX(view, place.x), pixelY(view, place.y), 20);
    if (!overlaps(mark, boxOfElement(byId("panel")))) return;
    this.#stage.fly(pinning(view, place, ...this.#navigation.middle(), view.zoom));
  }

  /** @param {Subject} subject */
  #visit(subject) {
    this.#select(subject);
    const view = this.#navigation.around(subject);
    const whole = this.#navigation.whole();
    this.#stage.fly(view.zoom < whole.zoom ? whole : view, 700);
  }

  #fit() {
    this.#stage.fly(this.#navigation.whole());
  }

  /** @param {number} factor @param {[number, number]} pixel */
  #zoom(factor, pixel = this.#navigation.middle()) {
    const view = this.#stage.destination;
    const zoom = this.#navigation.sensible(factor * view.zoom);
    this.#stage.fly(pinning(view, placeAt(view, ...pixel), ...pixel, zoom), 300);
  }

  #descend(x = this.#navigation.middle()[0], y = this.#navigation.middle()[1]) {
    const view = this.#stage.destination;
    const next = this.#navigation.nextDownAt(view, x, y);
    if (next) this.#stage.fly(this.#navigation.around(next));
    else this.#zoom(2.5, [x, y]);
  }

  #ascend() {
    const view = this.#stage.destination;
    const wider = this.#navigation
      .wayToView(view)
      .map((aggregate) => this.#navigation.around(aggregate))
      .filter(({ zoom }) => zoom < view.zoom / 1.3);
    this.#stage.fly(wider.at(-1) ?? this.#navigation.whole());
  }

  /** @param {number} x @param {number} y @param {number} slack */
  #subjectAt(x, y, slack) {
    const { view, sighting, labels } = this.#stage;
    if (!sighting) return undefined;
    // The picture on the screen may be an earlier one, stretched.
    const place = placeAt(view, x, y);
    /** @param {number} within */
    const vertex = (within) =>
      vertexAt(sighting, pixelX(sighting.view, place.x), pixelY(sighting.view, place.y), within);
    const named = labels.subjectAt(view, x, y);
    const hit = vertex(0);
    // A region's name lies over many small discs, and a person means the name.
    if (hit !== undefined && (typeof named !== "object" || sighting.radiusOf(hit) > 4)) return hit;
    return named ?? vertex(slack) ?? this.#navigation.nextDownAt(view, x, y);
  }

  /** @param {{ x: number, y: number }} [at] */
  #hover(at) {
    const isStill = this.#stage.sighting?.view === this.#stage.view;
    const subject = at && isStill ? this.#subjectAt(at.x, at.y, 3) : undefined;
    const tip = byId("tip");
    if (subject !== this.#hovered) {
      this.#hovered = subject;
      this.#stage.point(subject);
      byId("map").classList.toggle("pointing", subject !== undefined);
      tip.hidden = subject === undefined;
      if (subject !== undefined) tip.replaceChildren(...this.#describe(subject));
    }
    if (!at || tip.hidden) return;
    const { width, height } = this.#stage.view;
    const below = at.y + 18;
    tip.style.left = "0";
    tip.style.left = `${clamp(at.x + 12, 0, width - tip.offsetWidth - 4)}px`;
    tip.style.top = `${below + tip.offsetHeight < height ? below : at.y - tip.offsetHeight - 8}px`;
  }

  /** @param {Subject} subject */
  #describe(subject) {
    const size =
      typeof subject === "number"
        ? counted(this.#chart.vertices.degree[subject], "neighbour")
        : counted(subject.size, "vertex", "vertices");
    const home = wayTo(this.#chart, subject).at(0);
    const remark = make("small", size, ...(home ? [", in ", make("bdi", home.name)] : []));
    return [make("bdi", nameOf(this.#chart, subject)), remark];
  }
}

try {
  const chart = readChart(await openParcel());
  dress(chart);
  new Viewer(chart);
} catch (error) {
  byId("message").textContent =
    "This map cannot be shown. The file is damaged, or the browser is too old.";
  byId("message").hidden = false;
  throw error;
}
