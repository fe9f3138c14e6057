// Joins the parts of the viewer. core/export/page/viewer.cpp puts all of these modules in one
// scope, so their top-level names must differ, and they import by name from "./file.js" alone.

/** @import { Aggregate, Selection, Subject } from "./page_data.js" */
/** @import { Box } from "./geometry.js" */
/** @import { Variants } from "./packed_columns.js" */
/** @import { ProjectedNodes } from "./projected_nodes.js" */

import { isSet, nameOf, readPageData, pathTo } from "./page_data.js";
import { boxOfElement, byId, counted, describeGroup, make, tell } from "./dom.js";
import { applySettings, showTrail, watchViews } from "./frame.js";
import { clamp, isSameCamera, pinning, pixelX, pixelY, placeAt } from "./geometry.js";
import { watchGestures } from "./gestures.js";
import { Legend } from "./legend.js";
import {
  addressOf,
  cameraInLink,
  copyAddress,
  fieldsOfAddress,
  keepAddress,
  lackInLink,
  selectionInLink,
  selectionOfView,
  spellSelection,
  spellView,
} from "./link.js";
import { Navigation, vertexAt } from "./navigation.js";
import { Panel } from "./panel.js";
import { readPackedColumns } from "./packed_columns.js";
import { watchSearch } from "./search.js";
import { Stage } from "./stage.js";

/** The boxes of the controls that lie over the map. */
const coveredBoxes = () =>
  ["search", "trail", "views", "tools", "panel", "head", "foot"].map((id) =>
    boxOfElement(byId(id)),
  );

class Viewer {
  #variants;
  /** All parts share this one object, whose fields change with the named view. */
  #data;
  #navigation;
  #panel;
  #legend;
  #stage;
  /** The legend's heights for the whole map. They stay fixed, so that the fitted view does too. */
  #headHeight = 0;
  #footHeight = 0;
  /** Whether the view follows the window's size. */
  #isFitted = true;
  /** @type {Record<string, string>} */
  #selectionInLink = {};
  /** @type {Subject | undefined} */
  #hovered;

  /** @param {Variants} variants */
  constructor(variants) {
    this.#variants = variants;
    const data = (this.#data = readPageData(variants(0)));
    watchViews(data, (variant) => this.#showView(variant));
    applySettings(data);
    this.#navigation = new Navigation(data, () => this.#measure());
    this.#panel = new Panel(data, (subject) => this.#visit(subject));
    this.#legend = new Legend(data, (selection) => this.#toggle(selection));
    this.#showTrail([]);
    this.#measureFoot();
    this.#stage = new Stage(data, {
      wholeView: () => this.#navigation.whole(),
      updateControls: (projected) => this.#updateControls(projected),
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
    watchSearch(this.#data, (subject) => this.#visit(subject));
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
    byId("close").onclick = () => this.#choose(undefined);
    addEventListener("keydown", ({ key }) => key === "Escape" && this.#choose(undefined));
    addEventListener("popstate", () => this.#followLink());
    addEventListener("resize", () => this.#resize());
  }

  #measure() {
    // A frame in a notebook may be hidden at first, and then has no size.
    const width = Math.max(1, byId("map").clientWidth);
    const height = Math.max(1, byId("map").clientHeight);
    const top = this.#barHeight() + this.#headHeight;
    /** @type {Box} */
    const room = [0, top, width, height - this.#footHeight];
    if (!byId("panel").hidden) {
      const panel = boxOfElement(byId("panel"));
      if (this.#isNarrow()) room[3] = panel[1];
      else room[0] = panel[2];
    }
    return { width, height, room };
  }

  #barHeight() {
    const rows = this.#isNarrow() ? 2 + Number(!byId("views").hidden) : 1;
    return rows * (byId("search").offsetHeight + 6) + 6;
  }

  #isNarrow() {
    return getComputedStyle(byId("bar")).flexDirection === "column";
  }

  #measureFoot() {
    this.#legend.show(this.#navigation.whole().zoom, this.#data.vertices.x.keys());
    document.body.style.setProperty("--bar", `${this.#barHeight()}px`);
    this.#headHeight = byId("head").offsetHeight;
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

  /** @param {ProjectedNodes} projected */
  #updateControls({ view, inView }) {
    this.#legend.show(view.zoom, inView);
    document.body.style.setProperty("--foot", `${byId("foot").offsetHeight}px`);
    this.#showTrail(this.#navigation.pathToView(view));
    return coveredBoxes();
  }

  /** @param {Aggregate[]} way */
  #showTrail(way) {
    showTrail(way, (stop) => (stop ? this.#stage.fly(this.#navigation.around(stop)) : this.#fit()));
  }

  #settle() {
    this.#isFitted = isSameCamera(this.#stage.view, this.#navigation.whole());
    keepAddress(this.#address());
  }

  #address() {
    const view = this.#stage.destination;
    const { variant, viewNames } = this.#data;
    const isPlain =
      variant === 0 &&
      this.#stage.selection === undefined &&
      isSameCamera(view, this.#navigation.whole());
    /** @type {Record<string, string>} */
    const named = variant > 0 ? { view: viewNames[variant - 1] } : {};
    return addressOf(isPlain ? {} : { ...named, ...spellView(view), ...this.#selectionInLink });
  }

  /** Takes the style of a named view, or with 0 the map's own. @param {number} variant */
  #restyle(variant) {
    if (variant === this.#data.variant) return;
    this.#hover();
    this.#select(undefined);
    applySettings(Object.assign(this.#data, readPageData(this.#variants(variant))));
    this.#stage.startOver();
    this.#measureFoot();
  }

  #followLink() {
    const fields = fieldsOfAddress();
    this.#restyle(this.#data.viewNames.indexOf(fields.get("view") ?? "\n") + 1);
    const selection = selectionInLink(this.#data, fields);
    this.#select(selection);
    const isNamed = selection === undefined || (this.#data.variant > 0 && [...fields].length === 1);
    const usual = isNamed ? this.#navigation.named() : this.#navigation.holding(selection);
    const camera = cameraInLink(this.#data, fields, usual);
    const view = { ...usual, ...camera, zoom: this.#navigation.sensible((camera ?? usual).zoom) };
    // The link may come from a screen of another shape.
    const mayBeHidden = camera && selection !== undefined && !isSet(selection);
    this.#stage.jump(
      mayBeHidden
        ? this.#navigation.revealing(view, selection, [
            boxOfElement(byId("panel")),
            boxOfElement(byId("search")),
          ])
        : view,
    );
    this.#isFitted = isSameCamera(view, this.#navigation.whole());
    const lack = lackInLink(this.#data, fields, selection);
    if (lack) tell(lack);
    else byId("message").hidden = true;
  }

  /** Makes a change that Back undoes. @param {() => void} change */
  #step(change) {
    keepAddress(this.#address());
    change();
    keepAddress(this.#address(), true);
  }

  /** @param {number} variant */
  #showView(variant) {
    this.#step(() => {
      this.#restyle(variant);
      this.#select(selectionOfView(this.#data));
      this.#stage.fly(this.#navigation.named(), 700);
    });
  }

  /** @param {Selection | undefined} selection */
  #select(selection) {
    if (selection === this.#stage.selection) return;
    this.#panel.show(selection);
    this.#selectionInLink = spellSelection(this.#data, selection);
    this.#stage.select(selection);
  }

  /**
   * Selects what was clicked, and moves it out from under the panel.
   * @param {Selection | undefined} selection
   */
  #choose(selection) {
    this.#hover();
    if (selection === this.#stage.selection) return;
    this.#step(() => {
      this.#select(selection);
      if (selection === undefined) return;
      const { view } = this.#stage;
      const revealed = this.#navigation.revealing(view, selection, [boxOfElement(byId("panel"))]);
      if (revealed !== view) this.#stage.fly(revealed);
    });
  }

  /** A second click on an entry of the legend lets go of it. @param {Selection} selection */
  #toggle(selection) {
    const isSelected =
      JSON.stringify(spellSelection(this.#data, selection)) ===
      JSON.stringify(this.#selectionInLink);
    this.#choose(isSelected ? undefined : selection);
  }

  /** @param {Selection} selection */
  #visit(selection) {
    this.#step(() => {
      this.#select(selection);
      const view = this.#navigation.holding(selection);
      const whole = this.#navigation.whole();
      this.#stage.fly(view.zoom < whole.zoom ? whole : view, 700);
    });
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
    // A region's name may lie over another region.
    const named = this.#stage.labels.subjectAt(view, x, y);
    const isNearer =
      typeof named === "object" && this.#navigation.around(named).zoom > 1.1 * view.zoom;
    const next = isNearer ? named : this.#navigation.nextDownAt(view, x, y);
    if (next) this.#stage.fly(this.#navigation.around(next));
    else this.#zoom(2.5, [x, y]);
  }

  #ascend() {
    const view = this.#stage.destination;
    const wider = this.#navigation
      .pathToView(view)
      .map((aggregate) => this.#navigation.around(aggregate))
      .filter(({ zoom }) => zoom < view.zoom / 1.3);
    this.#stage.fly(wider.at(-1) ?? this.#navigation.whole());
  }

  /** @param {number} x @param {number} y @param {number} slack */
  #subjectAt(x, y, slack) {
    const { view, projected, labels } = this.#stage;
    if (!projected) return undefined;
    // The picture on the screen may be an earlier one, stretched.
    const place = placeAt(view, x, y);
    /** @param {number} within */
    const vertex = (within) =>
      vertexAt(projected, pixelX(projected.view, place.x), pixelY(projected.view, place.y), within);
    const named = labels.subjectAt(view, x, y);
    const hit = vertex(0);
    // A region's name lies over many small discs, and a person means the name.
    if (hit !== undefined && (typeof named !== "object" || projected.radiusOf(hit) > 4)) return hit;
    return named ?? vertex(slack) ?? this.#navigation.nextDownAt(view, x, y);
  }

  /** @param {{ x: number, y: number }} [at] */
  #hover(at) {
    const isStill = this.#stage.projected?.view === this.#stage.view;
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
    const name = make("bdi", nameOf(this.#data, subject));
    if (typeof subject !== "number")
      return [name, make("small", describeGroup(this.#data, subject))];
    const size = counted(this.#data.vertices.degree[subject], "neighbour");
    const home = pathTo(this.#data, subject).at(0);
    return [name, make("small", size, ...(home ? [", in ", make("bdi", home.name)] : []))];
  }
}

/** @param {string} cause */
function refuse(cause) {
  byId("loading").hidden = true;
  byId("message").textContent = `This map cannot be shown. ${cause}`;
  byId("message").hidden = false;
}

try {
  const variants = await readPackedColumns();
  byId("loading").hidden = true;
  if (variants) new Viewer(variants);
  else refuse("The file was cut short. Download or copy it again.");
} catch (error) {
  refuse("The file is damaged, or the browser is too old.");
  throw error;
}
