// The constants of the drawing rules. core/picture/rules.inc lists them, and each page brings them.

/** @type {Readonly<Record<string, number>>} */
export let rules = {};

/** @param {Record<string, number>} given */
export function setRules(given) {
  rules = given;
}
