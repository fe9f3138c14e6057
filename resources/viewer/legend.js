// The legend, as core/scene/look/legend.cpp sets it.

/** @import { PageData, LegendKey, Selection, Swatch } from "./page_data.js" */
import { usualRadius } from "./page_data.js";
import { byId, clickable, dot, make, withCommas } from "./dom.js";
import { css } from "./ink.js";
import { rules } from "./rules.js";

/** A bar of colours between each two stops that have labels. @param {Swatch[]} stops */
function scaleOf(stops) {
  const scale = make("span", stops[0].label);
  let first = 0;
  stops.forEach(({ label }, i) => {
    if (i === 0 || label === "") return;
    const bar = make("i.scale");
    const colours = stops.slice(first, i + 1).map(({ colour }) => css(colour ?? 0));
    bar.style.background = `linear-gradient(to right,${colours})`;
    bar.style.width = `${0.4 * colours.length}em`;
    scale.append(bar, label);
    first = i;
  });
  return scale;
}

/** The longest of 1, 2 or 5 times a power of ten that fits. @param {number} pixelsPerLength */
function scaleBarOf(pixelsPerLength) {
  const most = rules.scaleBarLength / pixelsPerLength;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
  const bar = make("i.line");
  Object.assign(bar.style, { width: `${length * pixelsPerLength}px`, height: "2px" });
  return make("span", bar, String(Number(length.toPrecision(6))));
}

/**
 * The group that a swatch names, or else the vertices of its shape or colour.
 * @param {PageData} data @param {Swatch} swatch @returns {Selection}
 */
export function selectionOfSwatch(
  { settings, aggregates, vertices },
  { label, name, colour, shape },
) {
  const isOfGroup = shape === null && settings.aggregates.areColoured;
  const group = aggregates.find(
    (each) => isOfGroup && each.name === name && each.colour === colour,
  );
  const members = [...vertices.x.keys()].filter((v) =>
    shape === null ? vertices.colour[v] === colour : vertices.shape[v] === shape,
  );
  return group ?? { name: label, members, link: { [shape === null ? "colour" : "shape"]: name } };
}

/** @param {PageData} data @param {Swatch} swatch */
function sampleOf({ settings }, { colour, shape }) {
  const sample = dot(colour ?? settings.aggregates.plainColour, shape === null);
  const { reach, corners } = settings.vertices.shapes[shape ?? 0];
  if (corners.length === 0) return sample;
  const points = corners.map(([x, y]) => `${50 + 50 * x}% ${50 + 50 * y}%`);
  Object.assign(sample.style, { clipPath: `polygon(${points})`, borderRadius: "0" });
  sample.style.width = sample.style.height = `${2 * rules.sampleRadius * reach}em`;
  return sample;
}

/**
 * @param {PageData} data @param {LegendKey} key @param {Swatch[]} swatches
 * @param {number} unit The radius of a usual vertex. @param {number} zoom
 * @param {(selection: Selection) => void} choose
 */
function elementOfKey(
  data,
  { title, scale, samples, samplesAreLines, unitsPerLength, isOfVertices },
  swatches,
  unit,
  zoom,
  choose,
) {
  const isRemark = scale.length + swatches.length + samples.length + unitsPerLength === 0;
  const key = make("div.key", make(isRemark ? "bdi" : "b", title));
  if (scale.length > 0) key.append(scaleOf(scale));
  if (unitsPerLength > 0) key.append(scaleBarOf(unitsPerLength * zoom));
  for (const swatch of swatches) {
    const parts = [sampleOf(data, swatch), make("bdi", swatch.label)];
    const select = () => choose(selectionOfSwatch(data, swatch));
    key.append(
      isOfVertices ? clickable("button.swatch", select, ...parts) : make("span.swatch", ...parts),
    );
  }
  for (const { label, radius } of samples) {
    const sample = make(samplesAreLines ? "i.line" : "i.sample");
    sample.style.height = `${2 * radius * (samplesAreLines ? 1 : unit)}px`;
    if (!samplesAreLines) sample.style.width = sample.style.height;
    key.append(make("span", sample, label));
  }
  return key;
}

/**
 * @param {HTMLElement} key @param {number} mostRows @param {number} count @param {HTMLElement} more
 */
function foldKey(key, mostRows, count, more) {
  const swatches = /** @type {HTMLElement[]} */ ([...key.querySelectorAll(".swatch")]);
  const { offsetTop, offsetHeight } = /** @type {HTMLElement} */ (key.firstChild);
  /** @param {HTMLElement} element */
  const fits = (element) => element.offsetTop < offsetTop + (mostRows - 0.5) * (offsetHeight + 2);
  let shown = swatches.filter(fits).length;
  if (shown === count) return;
  key.append(more);
  do {
    for (const swatch of swatches.splice(shown)) swatch.remove();
    more.textContent = `and ${withCommas(count - shown)} more`;
  } while (!fits(more) && shown-- > 0);
}

export class Legend {
  #data;
  #choose;
  /** Whether a person asked for the swatches that found no room. */
  #isUnfolded = false;
  #signature = "";

  /** @param {PageData} data @param {(selection: Selection) => void} choose */
  constructor(data, choose) {
    this.#data = data;
    this.#choose = choose;
  }

  /** @param {number} zoom @param {Iterable<number>} inView */
  show(zoom, inView) {
    const { keys } = this.#data.settings.legend;
    const { colour } = this.#data.vertices;
    const shown = new Set();
    if (keys[0]?.followsView && keys[0].swatches.length > 0) {
      let last = -1;
      for (const v of inView) if (last !== (last = colour[v])) shown.add(last);
    }
    const hasCircles = keys.some((key) => key.samples.length > 0 && !key.samplesAreLines);
    const unit = hasCircles ? usualRadius(this.#data, zoom) : 0;
    const hasBar = keys.some((key) => key.unitsPerLength > 0);
    const signature = [
      this.#data.variant,
      innerWidth,
      unit.toFixed(1),
      hasBar && zoom,
      ...shown,
    ].join();
    if (signature !== this.#signature) this.#build(shown, unit, zoom);
    this.#signature = signature;
  }

  /** @param {Set<number>} shown @param {number} unit @param {number} zoom */
  #build(shown, unit, zoom) {
    const root = byId("legend");
    const toggle = () => {
      this.#isUnfolded = !this.#isUnfolded;
      this.#build(shown, unit, zoom);
    };
    const focused = root.contains(document.activeElement) ? document.activeElement : null;
    root.replaceChildren();
    for (const key of this.#data.settings.legend.keys) {
      const swatches = key.swatches.filter(
        (each) => !key.followsView || shown.has(each.colour ?? -1),
      );
      if (key.swatches.length > 0 && swatches.length + key.scale.length === 0) continue;
      const listed = swatches.slice(0, this.#isUnfolded ? Infinity : 60 * key.mostRows);
      const element = root.appendChild(
        elementOfKey(this.#data, key, listed, unit, zoom, this.#choose),
      );
      if (this.#isUnfolded) continue;
      foldKey(element, key.mostRows, swatches.length, clickable("button.more", toggle));
    }
    if (this.#isUnfolded) root.append(clickable("button.more", toggle, "Show fewer"));
    if (!focused) return;
    const buttons = [...root.querySelectorAll("button")];
    (
      buttons.find(({ textContent }) => textContent === focused.textContent) ?? buttons.at(-1)
    )?.focus();
  }
}
