// What stands around the map: the title, the caption, the trail and the list of named views.

/** @import { Aggregate, PageData } from "./page_data.js" */

import { byId, clickable, make, sentenceOf } from "./dom.js";
import { css } from "./ink.js";
import { hasAddress } from "./link.js";
import { forgetFont } from "./type.js";

/** Gives the page the colours and texts of its settings. @param {PageData} data */
export function applySettings({ settings, vertices, variant }) {
  const { style } = document.documentElement;
  style.setProperty("--paper", css(settings.background));
  style.setProperty("--ink", css(settings.ink));
  style.setProperty("--font", JSON.stringify(settings.labels.font));
  style.setProperty("--em", `${settings.labels.size}px`);
  style.colorScheme = settings.isDark ? "dark" : "light";
  forgetFont();
  document.title = settings.title;
  const note = vertices.count === 0 ? "there are no vertices to show" : settings.note;
  byId("note").textContent = sentenceOf(note);
  byId("caption").textContent = settings.caption;
  byId(settings.legend.isAtTop ? "head" : "foot").prepend(byId("legend"));
  document.body.classList.toggle("legend-right", settings.legend.isAtRight);
  byId("copy").hidden = !hasAddress;
  /** @type {HTMLSelectElement} */ (byId("view")).selectedIndex = variant;
  delete byId("trail").dataset.way;
}

/**
 * The title, and the aggregates that the view is in.
 * @param {Aggregate[]} way @param {(aggregate?: Aggregate) => void} go
 */
export function showTrail(way, go) {
  const trail = byId("trail");
  const key = way.map((each) => each.key).join();
  if (trail.dataset.way === key) return;
  trail.dataset.way = key;
  const focused = [...trail.children].findIndex((button) => button === document.activeElement);
  const buttons = [undefined, ...way].map((stop) =>
    clickable("button", () => go(stop), make("bdi", stop?.name ?? document.title)),
  );
  buttons[0].title = document.title;
  trail.replaceChildren(...buttons);
  if (focused < 0) return;
  // A narrow screen hides all but the last two.
  const shown = buttons
    .slice(Math.min(focused, way.length))
    .find((button) => button.offsetWidth > 0);
  shown?.focus();
}

/** @param {PageData} data @param {(variant: number) => void} show */
export function watchViews(data, show) {
  const names = data.viewNames;
  if (names.length === 0) return;
  const list = /** @type {HTMLSelectElement} */ (byId("view"));
  list.append(...["The whole map", ...names].map((name) => make("option", name)));
  list.onchange = () => show(list.selectedIndex);
  /** @param {number} by */
  const step = (by) => show((data.variant + by + list.length) % list.length);
  byId("previous-view").onclick = () => step(-1);
  byId("next-view").onclick = () => step(1);
  addEventListener("keydown", ({ key, target }) => {
    if (target === list || (target instanceof Node && byId("panel").contains(target))) return;
    if (key === "PageUp" || key === "PageDown") step(key === "PageUp" ? -1 : 1);
  });
  byId("views").hidden = false;
}
