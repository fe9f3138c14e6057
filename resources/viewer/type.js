// Measures text, and keeps the labels on the screen. They are elements, so that they stay sharp
// and keep their size while the picture beneath them is stretched.

/** @import { Box, View } from "./geometry.js" */
/** @import { Label } from "./label_setter.js" */
import { BoxGrid, boxAt, clamp, overlaps, pixelX, pixelY, placeAt } from "./geometry.js";
import { css } from "./ink.js";
import { rules } from "./rules.js";

/**
 * @typedef {{ lines: string[], isBold: boolean, width: number, height: number }} TextBlock In ems.
 */

const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);
let rulerFamily = "";
/** @type {Map<string, TextBlock>} */
const textBlocks = new Map();

/** Call when the page's font has changed. */
export function forgetFont() {
  rulerFamily = "";
  textBlocks.clear();
}

/** @param {string} text @param {number} mostWidth @param {(text: string) => number} widthOf */
function breakEvenly(text, mostWidth, widthOf) {
  const whole = widthOf(text);
  if (whole <= mostWidth) return [text];
  // Chinese and Japanese have no blanks, and may break after any letter.
  const words = text.split(/(?<=[ /\u2013\u3000-\u9fff])(?! )|(?<=-)(?![\d ])/);
  /** @param {number} width @param {string[]} pieces */
  const fill = (width, pieces) => {
    const lines = [""];
    for (const piece of pieces) {
      const line = lines[lines.length - 1];
      if (line && widthOf((line + piece).trimEnd()) > width) lines.push(piece);
      else lines[lines.length - 1] += piece;
    }
    return lines.map((line) => line.trimEnd());
  };
  const widest = Math.max(...fill(mostWidth, words).map(widthOf)) + 0.01;
  const allowed = clamp(widest, mostWidth, Math.max(mostWidth, rules.longestWord));
  const pieces = words.flatMap((word) => (widthOf(word.trimEnd()) > allowed ? [...word] : word));
  // The narrowest setting that needs no more lines than the widest.
  const fewest = fill(allowed, pieces);
  for (const slack of [rules.tightLineSlack, rules.looseLineSlack]) {
    const lines = fill(Math.min(allowed, (slack * whole) / fewest.length), words);
    if (lines.length <= fewest.length && lines.every((line) => widthOf(line) <= allowed)) {
      return lines;
    }
  }
  return fewest;
}

/**
 * Sets text in lines of about equal length, which are at most `mostWidth` ems unless a word is
 * wider. A line feed always begins a new one.
 * @param {string} text @param {boolean} isBold @param {number} mostWidth
 */
export function typeset(text, isBold, mostWidth) {
  const key = `${isBold} ${mostWidth} ${text}`;
  let block = textBlocks.get(key);
  if (block) return block;
  rulerFamily ||= getComputedStyle(document.body).fontFamily;
  ruler.font = `${isBold ? "bold" : "normal"} 100px ${rulerFamily}`;
  /** @param {string} line */
  const widthOf = (line) => ruler.measureText(line).width / 100;
  const lines = text.split("\n").flatMap((part) => breakEvenly(part, mostWidth, widthOf));
  const width = Math.max(...lines.map(widthOf));
  block = { lines, isBold, width, height: rules.lineHeight * lines.length };
  if (textBlocks.size > 20000) textBlocks.clear();
  textBlocks.set(key, block);
  return block;
}

/** With an ellipsis after `most` letters. @param {string} text @param {number} most */
export function shortened(text, most) {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most).join("").trimEnd()}…` : text;
}

/** @param {string} tag @param {Record<string, string | number>} attributes */
function svgElement(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/** Its origin is the top left corner of the label's box. @param {Label} label */
function elementOf({ key, block, size, colour, alignment, box, leader }) {
  const text = svgElement("text", {
    class: key.split(" ")[0],
    fill: css(colour),
    "font-size": size,
    "font-weight": block.isBold ? "bold" : "normal",
    "text-anchor": alignment,
  });
  const x = { start: 0, middle: 0.5, end: 1 }[alignment] * size * block.width;
  block.lines.forEach((line, i) => {
    const span = svgElement("tspan", { x, y: size * (rules.baseline + i * rules.lineHeight) });
    span.textContent = line;
    text.append(span);
  });
  if (!leader) return text;
  const group = svgElement("g", {});
  const points = leader.map((at, i) => at - box[i % 2]).join();
  group.append(
    svgElement("polyline", {
      points,
      "stroke-width": rules.leaderWidth,
      "stroke-opacity": rules.leaderOpacity,
    }),
    text,
  );
  return group;
}

export class LabelLayer {
  #root;
  /** @type {Map<string, { label: Label, element: SVGElement, box?: Box }>} */
  #shown = new Map();
  /** The view for which the labels were placed. @type {View | undefined} */
  #placed;
  /**
   * The view in which the elements stand, before the whole layer is shifted.
   * @type {View | undefined}
   */
  #arranged;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.#root = root;
  }

  /**
   * Labels that were there before do not fade in again.
   * @param {Label[]} labels @param {View} view
   */
  show(labels, view) {
    const earlier = this.#shown;
    this.#shown = new Map();
    for (const label of labels) {
      const { block, size, colour, alignment, leader } = label;
      const key = [label.key, size, colour, alignment, block.isBold, block.lines, leader].join();
      const element = earlier.get(key)?.element ?? this.#root.appendChild(elementOf(label));
      this.#shown.set(key, { label, element });
      earlier.delete(key);
    }
    for (const { element } of earlier.values()) element.remove();
    this.#placed = view;
    this.#arrange(view);
  }

  /** @param {View} view */
  follow(view) {
    if (this.#arranged?.zoom !== view.zoom) this.#arrange(view);
    if (!this.#arranged) return;
    const corner = placeAt(this.#arranged, 0, 0);
    const shift = [pixelX(view, corner.x), pixelY(view, corner.y)].map(
      (by) => `${Math.round(by)}px`,
    );
    this.#root.style.transform = `translate(${shift})`;
  }

  /** What the label at a pixel names. @param {View} view @param {number} x @param {number} y */
  subjectAt(view, x, y) {
    if (!this.#arranged) return undefined;
    const place = placeAt(view, x, y);
    const [atX, atY] = [pixelX(this.#arranged, place.x), pixelY(this.#arranged, place.y)];
    /** @param {{ label: Label, box?: Box }} entry */
    const isHit = ({ label: { angle = 0, key }, box }) => {
      if (!box || key.startsWith("edge")) return false;
      const [dx, dy] = [atX - (box[0] + box[2]) / 2, atY - (box[1] + box[3]) / 2];
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return overlaps(
        boxAt(0, 0, (box[2] - box[0]) / 2, (box[3] - box[1]) / 2),
        boxAt(dx * cos + dy * sin, dy * cos - dx * sin, 1),
      );
    };
    return [...this.#shown.values()].find(isHit)?.label.subject;
  }

  /** Where a zoom has brought two labels together, the lesser one hides. @param {View} view */
  #arrange(view) {
    if (!this.#placed) return;
    const taken = new BoxGrid();
    for (const entry of this.#shown.values()) {
      const { owner, box, angle } = entry.label;
      const { x, y } = owner;
      const anchor = placeAt(this.#placed, x, y);
      const dx = pixelX(view, anchor.x) - x;
      const dy = pixelY(view, anchor.y) - y;
      /** @type {Box} */
      const moved = [box[0] + dx, box[1] + dy, box[2] + dx, box[3] + dy];
      const isCompared = view.zoom < this.#placed.zoom && angle === undefined;
      const isClear = !isCompared || taken.overlapping(moved).length === 0;
      entry.box = isClear ? moved : undefined;
      entry.element.style.visibility = isClear ? "" : "hidden";
      if (!isClear) continue;
      if (isCompared) taken.add(moved);
      const middle = `${(box[2] - box[0]) / 2} ${(box[3] - box[1]) / 2}`;
      const turn = angle ? ` rotate(${(angle * 180) / Math.PI} ${middle})` : "";
      entry.element.setAttribute("transform", `translate(${moved[0]} ${moved[1]})${turn}`);
    }
    this.#arranged = view;
  }
}
