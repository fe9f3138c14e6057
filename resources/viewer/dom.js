// Makes elements. Strings only ever become text nodes, so no name can turn into markup.

/** @import { Aggregate, PageData, Subject } from "./page_data.js" */
/** @import { Box } from "./geometry.js" */
import { nameOf, pathTo } from "./page_data.js";
import { css } from "./ink.js";

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} tag With a class after a dot. @param {(Node | string)[]} children */
export function make(tag, ...children) {
  const [name, ...classes] = tag.split(".");
  const element = document.createElement(name);
  element.classList.add(...classes);
  element.append(...children);
  return element;
}

/** @param {string} tag @param {() => void} action @param {(Node | string)[]} children */
export function clickable(tag, action, ...children) {
  const element = make(tag, ...children);
  element.addEventListener("click", action);
  return element;
}

/** @param {number} colour @param {boolean} isSquare */
export function dot(colour, isSquare) {
  const element = make(isSquare ? "i.dot.square" : "i.dot");
  element.style.background = css(colour);
  return element;
}

/**
 * What a row of a list shows.
 * @param {PageData} data @param {Subject} subject @param {string} remark
 */
export function rowParts(data, subject, remark) {
  const isVertex = typeof subject === "number";
  const name = make("bdi", nameOf(data, subject));
  name.title = nameOf(data, subject);
  const colour = isVertex ? data.vertices.colour[subject] : subject.colour;
  return [dot(colour, !isVertex), name, make("small", remark)];
}

/** @param {number} number */
export const withCommas = (number) => number.toLocaleString("en-GB");

/** @param {number} count @param {string} one */
export const counted = (count, one, several = `${one}s`) =>
  `${withCommas(count)} ${count === 1 ? one : several}`;

/** With a capital and a full stop, unless it is empty. @param {string} words */
export const sentenceOf = (words) => words && `${words[0].toUpperCase()}${words.slice(1)}.`;

/** Such as "Region in Europe, 40 vertices". @param {PageData} data @param {Aggregate} aggregate */
export function describeGroup(data, aggregate) {
  const kind = data.settings.aggregates.shape === "regions" ? "Region" : "Group";
  const outer = pathTo(data, aggregate).at(0);
  const size = counted(aggregate.size, "vertex", "vertices");
  return `${kind}${outer ? ` in ${outer.name}` : ""}, ${size}`;
}

/** Shows a line above the map, until the reader clicks or presses a key. @param {string} text */
export function tell(text) {
  const message = byId("message");
  message.textContent = text;
  message.hidden = false;
  for (const type of ["pointerdown", "keydown"])
    addEventListener(type, () => (message.hidden = true), { once: true });
}

/** @param {HTMLElement} element @returns {Box} */
export function boxOfElement(element) {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  return [left, top, right, bottom];
}
