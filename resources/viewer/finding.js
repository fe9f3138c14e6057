// Finds vertices by their names, ids and attributes, and aggregates by their names.

/** @import { PageData, Subject, VertexSet } from "./page_data.js" */

/**
 * @typedef {{ subject: Subject, fact?: number }} Match `fact` is the attribute in which it was
 *   found.
 */

const MOST_AGGREGATES = 3;

/** The letters that Unicode does not take apart. @type {Record<string, string>} */
const PLAIN_LETTERS = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", ı: "i", ς: "σ" };

/** Without case, accents and apostrophes, and with a blank for any dash. @param {string} text */
function fold(text) {
  return text
    .replace(/['`´‘’ʼ′"“”]/g, "")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[ßæœøłđðıς]/g, (letter) => PLAIN_LETTERS[letter])
    .replace(/[\p{Pd}−_ ]+/gu, " ");
}

/**
 * 4 for the whole text, 3 for its start, 2 for the start of a word, 1 for all the words anywhere.
 * @param {string} text @param {string} query @param {string[]} words
 */
function closeness(text, query, words) {
  if (!text.includes(words[0]) || !words.every((word) => text.includes(word))) return 0;
  const at = text.indexOf(query);
  if (at === 0) return text === query ? 4 : 3;
  return at > 0 && /[\s\p{P}]/u.test(text[at - 1]) ? 2 : 1;
}

/**
 * The folded texts of each page's vertices, made when they are first needed.
 * @type {WeakMap<object, string[][]>}
 */
const foldedTexts = new WeakMap();

/** @param {PageData} data */
function foldedTextsOf({ vertices, facts }) {
  const texts =
    foldedTexts.get(vertices) ??
    [vertices.name, vertices.id, facts].map((lines) => fold(lines.text()).split("\n"));
  foldedTexts.set(vertices, texts);
  return texts;
}

/**
 * The closest first, and of those the most important. A vertex with a fitting name leads.
 * @param {PageData} data @param {string} typed @returns {Match[]}
 */
export function findMatches(data, typed) {
  const words = fold(typed).split(/\s+/).filter(Boolean);
  if (words.length === 0) return [];
  const query = words.join(" ");
  const { vertices, aggregates, settings } = data;
  const [names, ids, facts] = foldedTextsOf(data);
  /** @type {(Match & { close: number, rank: number })[]} */
  const matches = [];
  for (let v = 0; v < vertices.count; v++) {
    const rank = vertices.importance[v];
    const close = Math.max(
      closeness(names[v], query, words),
      closeness(ids[v], query, words) - 0.5,
    );
    if (close > 0) matches.push({ subject: v, close, rank });
    for (let fact = 0; close <= 0 && fact < settings.facts.names.length; fact++) {
      const ofFact = closeness(facts[fact * vertices.count + v], query, words);
      if (ofFact < 2) continue;
      matches.push({ subject: v, fact, close: ofFact / 10, rank });
      break;
    }
  }
  /** @param {(typeof matches)[0]} a @param {(typeof matches)[0]} b */
  const order = (a, b) => b.close - a.close || b.rank - a.rank;
  const leaders = matches.sort(order).splice(0, matches[0]?.close > 1 ? 1 : 0);
  const groups = aggregates
    .filter(({ name, parent }) => name !== parent?.name)
    .map((subject) => ({
      subject,
      close: closeness(fold(subject.name), query, words),
      rank: 1000 + subject.size,
    }))
    .filter(({ close }) => close > 0)
    .sort(order)
    .slice(0, MOST_AGGREGATES);
  return [...leaders, ...[...groups, ...matches].sort(order)];
}

/**
 * All the vertices that a search finds.
 * @param {PageData} data @param {string} typed @returns {VertexSet}
 */
export function setOfSearch(data, typed) {
  const members = findMatches(data, typed)
    .map(({ subject }) => subject)
    .filter((each) => typeof each === "number");
  return { name: `Matches for “${typed}”`, members, link: { search: typed } };
}
