// The view and the selection in the address, as #x=1.5&y=-2&span=30&vertex=ID. The span is what the
// shorter side of the view covers, so a link suits any screen.

/** @import { Chart, Subject } from "./chart.js" */
/** @import { View } from "./geometry.js" */
import { byId, make } from "./dom.js";
import { clamp } from "./geometry.js";

/** Two sides of a two-mode graph may share an id. @param {Chart} chart @param {string} id */
function verticesWithId({ vertices }, id) {
  const names = vertices.name.text().split("\n");
  const ids = vertices.id.text().split("\n");
  const found = [];
  for (let v = 0; v < vertices.count; v++) if ((ids[v] || names[v]) === id) found.push(v);
  return found;
}

/** @param {Chart} chart @param {Subject | undefined} subject @returns {Record<string, string>} */
export function spellSubject(chart, subject) {
  if (typeof subject !== "number") return subject ? { region: subject.key } : {};
  const vertex = chart.vertices.id.at(subject) || chart.vertices.name.at(subject);
  const nth = verticesWithId(chart, vertex).indexOf(subject);
  return nth > 0 ? { vertex, nth: String(nth + 1) } : { vertex };
}

/** To a tenth of a pixel. @param {View} view */
export function spellView({ x, y, zoom, width, height }) {
  /** @param {number} at */
  const spell = (at) => {
    const digits = clamp(Math.ceil(Math.log10(Math.abs(at) * zoom)) + 1, 1, 17);
    return String(Number(at.toPrecision(digits)));
  };
  const span = Number((Math.min(width, height) / zoom).toPrecision(5));
  return { x: spell(x), y: spell(-y), span: String(span) };
}

/** What makes no sense in it is passed over. @param {Chart} chart @param {View} view */
export function readLink(chart, { width, height }) {
  const fields = new URLSearchParams(location.hash.slice(1));
  const [x, y, span] = ["x", "y", "span"].map((name) => parseFloat(fields.get(name) ?? ""));
  const id = fields.get("vertex");
  const zoom = Math.min(width, height) / span;
  const [left, top, right, bottom] = chart.settings.bounds;
  const isNear = Math.hypot(x - left, -y - top) < 100 * Math.hypot(right - left, bottom - top);
  return {
    camera: isNear && zoom > 0 ? { x, y: -y, zoom } : undefined,
    subject:
      id === null
        ? chart.aggregates.find(({ key }) => key === fields.get("region"))
        : verticesWithId(chart, id).at(Number(fields.get("nth") ?? 1) - 1),
  };
}

/** A frame that holds its own text, as in a notebook, has no address to keep or to share. */
export const hasAddress = location.protocol !== "about:";

/** @param {Record<string, string>} fields */
export function addressOf(fields) {
  const fragment = String(new URLSearchParams(fields));
  return location.href.split("#")[0] + (fragment && `#${fragment}`);
}

/** @param {string} address */
export function keepAddress(address) {
  try {
    if (hasAddress && address !== location.href) history.replaceState(null, "", address);
  } catch {
    // A sandbox may forbid it, and the map works without.
  }
}

/** @param {string} address */
export async function copyAddress(address) {
  const message = byId("message");
  try {
    await navigator.clipboard.writeText(address);
    message.replaceChildren("Link copied");
    message.hidden = false;
    setTimeout(() => (message.hidden = true), 1500);
  } catch {
    const field = /** @type {HTMLInputElement} */ (make("input"));
    Object.assign(field, { value: address, readOnly: true, ariaLabel: "Link" });
    field.addEventListener("blur", () => (message.hidden = true));
    message.replaceChildren("Copy this link:", field);
    message.hidden = false;
    field.focus();
    field.select();
  }
}
