// Finds vertices and aggregates by their names, and vertices by their ids.

/** @import { Chart, Subject } from "./chart.js" */
import { wayTo } from "./chart.js";
import { byId, clickable, counted, make, rowParts } from "./dom.js";

const MOST_SUGGESTIONS = 10;

/** The letters that Unicode does not take apart. @type {Record<string, string>} */
const PLAIN_LETTERS = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", ı: "i", ς: "σ" };

/** Without case and accents. @param {string} text */
function fold(text) {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[ßæœøłđðıς]/g, (letter) => PLAIN_LETTERS[letter]);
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

class Index {
  #chart;
  #names;
  #ids;
  #aggregateNames;

  /** @param {Chart} chart */
  constructor(chart) {
    this.#chart = chart;
    this.#names = fold(chart.vertices.name.text()).split("\n");
    this.#ids = fold(chart.vertices.id.text()).split("\n");
    this.#aggregateNames = chart.aggregates.map(({ name }) => fold(name));
  }

  /** The closest first, and of those the most important. @param {string} typed */
  find(typed) {
    const words = fold(typed).split(/\s+/).filter(Boolean);
    const query = words.join(" ");
    const { vertices, aggregates } = this.#chart;
    /** @typedef {{ subject: Subject, score: number }[]} Best */
    /** @param {Best} best @param {number} most @param {Subject} subject @param {number} score */
    const offer = (best, most, subject, score) => {
      if (best.length === most && score <= best[most - 1].score) return;
      best.push({ subject, score });
      best.sort((a, b) => b.score - a.score).splice(most);
    };
    /** @type {Best} */
    const best = [];
    if (words.length === 0) return [];
    // A few aggregates come first, but not before the vertex that gave one its name.
    aggregates.forEach((aggregate, i) => {
      if (aggregate.name === aggregate.parent?.name) return;
      const close = closeness(this.#aggregateNames[i], query, words);
      const lead = close === 4 ? -400 : 400;
      if (close > 0) offer(best, 4, aggregate, 1000 * close + lead + Math.log2(aggregate.size));
    });
    for (let v = 0; v < vertices.count; v++) {
      const close = Math.max(
        closeness(this.#names[v], query, words),
        closeness(this.#ids[v], query, words) - 0.5,
      );
      if (close > 0) offer(best, MOST_SUGGESTIONS, v, 1000 * close + vertices.importance[v]);
    }
    return best.map(({ subject }) => subject);
  }
}

/** @param {Chart} chart @param {(subject: Subject) => void} visit */
export function watchSearch(chart, visit) {
  const field = /** @type {HTMLInputElement} */ (byId("search"));
  const list = byId("suggestions");
  /** Made when it is first needed. @type {Index | undefined} */
  let index;
  /** @type {Subject[]} */
  let found = [];
  let active = 0;

  /** @param {boolean} isOpen */
  const open = (isOpen) => {
    list.hidden = !isOpen;
    field.setAttribute("aria-expanded", String(isOpen));
  };
  /** @param {number} place */
  const activate = (place) => {
    active = (place + found.length) % found.length;
    [...list.children].forEach((row, i) => row.setAttribute("aria-selected", String(i === active)));
    field.setAttribute("aria-activedescendant", `suggestion-${active}`);
  };
  /** @param {Subject} subject */
  const accept = (subject) => {
    byId("map").focus({ preventScroll: true });
    visit(subject);
  };
  /** @param {Subject} subject @param {number} place */
  const rowFor = (subject, place) => {
    const remark =
      typeof subject === "number"
        ? (wayTo(chart, subject).at(0)?.name ?? "")
        : counted(subject.size, "vertex", "vertices");
    const row = clickable("li.row", () => accept(subject), ...rowParts(chart, subject, remark));
    row.id = `suggestion-${place}`;
    row.setAttribute("role", "option");
    return row;
  };
  const suggest = () => {
    found = (index ??= new Index(chart)).find(field.value);
    list.replaceChildren(...found.map(rowFor));
    if (found.length > 0) activate(0);
    else list.append(make("li.row.more", "Nothing in this page has that name"));
    open(field.value.trim() !== "");
  };

  field.addEventListener("input", suggest);
  field.addEventListener("focus", () => {
    field.select();
    suggest();
  });
  field.addEventListener("blur", () => open(false));
  list.addEventListener("mousedown", (event) => event.preventDefault()); // keeps the focus
  field.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "Escape") byId("map").focus({ preventScroll: true });
    else if (found.length === 0) return;
    else if (event.key === "Enter") accept(found[active]);
    else if (event.key === "ArrowDown") activate(active + 1);
    else if (event.key === "ArrowUp") activate(active - 1);
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === field) return;
    event.preventDefault();
    field.focus();
  });
}
