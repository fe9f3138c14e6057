// The view and the selection in the address, as #x=1.5&y=-2&span=30&vertex=ID. The span is what the
// shorter side of the view covers, so a link suits any screen.

/** @import { PageData, Selection } from "./page_data.js" */
/** @import { View } from "./geometry.js" */
import { isSet } from "./page_data.js";
import { byId, make, sentenceOf } from "./dom.js";
import { setOfSearch } from "./finding.js";
import { clamp } from "./geometry.js";
import { selectionOfSwatch } from "./legend.js";

/** Two sides of a two-mode graph may share an id. @param {PageData} data @param {string} id */
function verticesWithId({ vertices }, id) {
  const names = vertices.name.text().split("\n");
  const ids = vertices.id.text().split("\n");
  const found = [];
  for (let v = 0; v < vertices.count; v++) if ((ids[v] || names[v]) === id) found.push(v);
  return found;
}

/**
 * @param {PageData} data @param {Selection | undefined} subject @returns {Record<string, string>}
 */
export function spellSelection(data, subject) {
  if (isSet(subject)) return subject.link;
  if (typeof subject !== "number") return subject ? { region: subject.key } : {};
  const vertex = data.vertices.id.at(subject) || data.vertices.name.at(subject);
  const nth = verticesWithId(data, vertex).indexOf(subject);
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

export const fieldsOfAddress = () => new URLSearchParams(location.hash.slice(1));

/**
 * Undefined if the fields spell none that makes sense.
 * @param {PageData} data @param {URLSearchParams} fields @param {View} view
 */
export function cameraInLink(data, fields, { width, height }) {
  const [x, y, span] = ["x", "y", "span"].map((name) => parseFloat(fields.get(name) ?? ""));
  const zoom = Math.min(width, height) / span;
  const [left, top, right, bottom] = data.settings.bounds;
  const isNear = Math.hypot(x - left, -y - top) < 100 * Math.hypot(right - left, bottom - top);
  return isNear && zoom > 0 ? { x, y: -y, zoom } : undefined;
}

/** What a named view has selected. @param {PageData} data @returns {Selection | undefined} */
export function selectionOfView({ settings: { view }, aggregates, viewNames, variant }) {
  if (!view || view.members.length === 0) return undefined;
  const { members, isOfGroups } = view;
  if (members.length === 1 && !isOfGroups) return members[0];
  const group = aggregates.find(
    ({ first, end }) =>
      isOfGroups && end - first === members.length && members.every((v) => v >= first && v < end),
  );
  return group ?? { name: viewNames[variant - 1], members, link: { selected: "view" } };
}

/** @param {PageData} data @param {URLSearchParams} fields @returns {Selection | undefined} */
export function selectionInLink(data, fields) {
  const [id, typed] = [fields.get("vertex"), fields.get("search")];
  if (id !== null) return verticesWithId(data, id).at(Number(fields.get("nth") ?? 1) - 1);
  if (typed !== null) return setOfSearch(data, typed);
  // The name of a view alone asks for all of that view.
  const asksForView = fields.has("selected") || [...fields].length === 1;
  if (fields.has("view") && asksForView) return selectionOfView(data);
  const swatch = data.settings.legend.keys
    .flatMap(({ swatches, isOfVertices }) => (isOfVertices ? swatches : []))
    .find(({ name, shape }) => name === fields.get(shape === null ? "colour" : "shape"));
  return swatch
    ? selectionOfSwatch(data, swatch)
    : data.aggregates.find(({ key }) => key === fields.get("region"));
}

/**
 * What a link names that the page lacks, as a sentence, or an empty string.
 * @param {PageData} data @param {URLSearchParams} fields @param {Selection | undefined} found
 */
export function lackInLink(data, fields, found) {
  const lacking =
    fields.has("view") && data.variant === 0
      ? "view"
      : ["vertex", "region", "colour", "shape"].find(
          (field) => found === undefined && fields.has(field),
        );
  if (!lacking) return "";
  const cut = lacking === "vertex" ? sentenceOf(data.settings.cut) : "";
  const name = fields.get(lacking)?.slice(0, 100);
  return `The link names the ${lacking} “${name}”, which is not in this page. ${cut}`.trim();
}

/** An iframe with inline content, as in a notebook, has no address to keep or to share. */
export const hasAddress = location.protocol !== "about:";

/** @param {Record<string, string>} fields */
export function addressOf(fields) {
  const fragment = String(new URLSearchParams(fields));
  return location.href.split("#")[0] + (fragment && `#${fragment}`);
}

/** @param {string} address @param {boolean} isStep Whether Back is to return to the last one. */
export function keepAddress(address, isStep = false) {
  try {
    if (hasAddress && address !== location.href)
      history[isStep ? "pushState" : "replaceState"](null, "", address);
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
