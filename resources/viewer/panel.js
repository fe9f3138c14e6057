// The facts of the selected vertex, aggregate or set of vertices.

/** @import { Aggregate, PageData, Selection, Subject } from "./page_data.js" */
import { BACKWARD, FORWARD, isSet, membersOf, nameOf, strokesAt, pathTo } from "./page_data.js";
import { byId, clickable, counted, describeGroup, make, rowParts, withCommas } from "./dom.js";

const ROWS_AT_FIRST = 30;
const ROWS_ON_REQUEST = 200;

/** @param {string[][]} facts Names and values. */
function factList(facts) {
  const known = facts.filter(([, value]) => value !== "");
  const list = make("dl");
  for (const [name, value] of known) list.append(make("dt", name), make("dd", make("bdi", value)));
  return list;
}

/**
 * Such as "out 3, in 1.5 (2 edges)", from where the vertex stands. Parallel edges are added up.
 * @param {PageData} data @param {number} v @param {number[]} own
 */
function describeTies({ strokes }, v, own) {
  /** @param {number} i */
  const wayOf = (i) => {
    const way = strokes.flags[i] & (FORWARD | BACKWARD);
    return way === 0 ? "" : (way === FORWARD) === (strokes.from[i] === v) ? "out" : "in";
  };
  /** @param {string} way */
  const describe = (way) => {
    const alike = own.filter((i) => wayOf(i) === way);
    if (alike.length === 0) return "";
    const weights = alike.map((i) => strokes.weight.at(i)).filter(Boolean);
    const sum = weights.reduce((total, weight) => total + Number(weight), 0);
    const weight = weights.length > 1 ? String(Number(sum.toPrecision(12))) : weights[0];
    const count = alike.reduce((total, i) => total + strokes.edges[i], 0);
    return [way, weight, count > 1 && `(${counted(count, "edge")})`].filter(Boolean).join(" ");
  };
  return ["out", "in", ""].map(describe).filter(Boolean).join(", ");
}

/**
 * The arrows, Home and End move the focus through the panel's rows.
 * @param {KeyboardEvent} event
 */
function moveThroughRows(event) {
  const rows = /** @type {HTMLElement[]} */ ([
    ...byId("facts").querySelectorAll("button.row:not([hidden])"),
  ]);
  const at = rows.findIndex((row) => row === document.activeElement);
  const next = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  rows[next]?.focus();
}

export class Panel {
  #data;
  #visit;

  /** @param {PageData} data @param {(subject: Subject) => void} visit */
  constructor(data, visit) {
    this.#data = data;
    this.#visit = visit;
    byId("panel").addEventListener("keydown", moveThroughRows);
  }

  /** @param {Selection | undefined} selection */
  show(selection) {
    const facts = byId("facts");
    const hadFocus = byId("panel").contains(document.activeElement);
    byId("panel").hidden = selection === undefined;
    if (selection === undefined) {
      if (hadFocus) byId("map").focus({ preventScroll: true });
      return facts.replaceChildren();
    }
    const name = isSet(selection) ? selection.name : nameOf(this.#data, selection);
    const heading = make("h1", make("bdi", name));
    heading.tabIndex = -1;
    facts.replaceChildren(
      heading,
      ...(isSet(selection)
        ? this.#ofMembers(selection.members, selection.members.length)
        : this.#ofSubject(selection)),
    );
    facts.scrollTop = 0;
    if (hadFocus) heading.focus({ preventScroll: true });
  }

  /** @param {Subject} subject */
  #ofSubject(subject) {
    const way = pathTo(this.#data, subject).map((outer) =>
      clickable("button", () => this.#visit(outer), make("bdi", outer.name)),
    );
    return [
      make("p.way", ...way),
      ...(typeof subject === "number" ? this.#ofVertex(subject) : this.#ofAggregate(subject)),
    ];
  }

  /** @param {number} v */
  #ofVertex(v) {
    const { vertices, strokes, facts, settings } = this.#data;
    /** The strokes to each neighbour. @type {Map<number, number[]>} */
    const ties = new Map();
    for (const i of strokesAt(this.#data, v)) {
      const u = strokes.from[i] + strokes.to[i] - v;
      if (!ties.get(u)?.push(i)) ties.set(u, [i]);
    }
    const loops = (ties.get(v) ?? []).reduce((sum, i) => sum + strokes.edges[i], 0);
    ties.delete(v);
    /** @param {number} sum @param {number} i */
    const addSize = (sum, i) => sum + (Math.abs(Number(strokes.weight.at(i))) || strokes.edges[i]);
    const strengths = new Map(Array.from(ties, ([u, own]) => [u, own.reduce(addSize, 0)]));
    const neighbours = [...ties.keys()].sort(
      (a, b) =>
        Number(strengths.get(b)) - Number(strengths.get(a)) ||
        vertices.importance[b] - vertices.importance[a],
    );
    const absent = vertices.degree[v] - neighbours.length;
    return [
      factList([
        ["Note", settings.labels.notes.find(({ vertex }) => vertex === v)?.text ?? ""],
        ["Id", vertices.id.at(v)],
        ...settings.facts.names.map((name, i) => [name, facts.at(i * vertices.count + v)]),
        ["Loops", loops > 0 ? withCommas(loops) : ""],
      ]),
      make("h2", counted(vertices.degree[v], "neighbour")),
      settings.facts.weightName && neighbours.length > 0
        ? make("p.columns", make("span", "name"), make("bdi", settings.facts.weightName))
        : "",
      absent > 0 ? make("p", `${withCommas(absent)} left out of this page`) : "",
      this.#list(neighbours, (u) => describeTies(this.#data, v, ties.get(u) ?? [])),
    ];
  }

  /** @param {Aggregate} aggregate */
  #ofAggregate(aggregate) {
    const parts = [...aggregate.parts].sort((a, b) => b.size - a.size);
    return [
      make("p.kind", describeGroup(this.#data, aggregate)),
      parts.length > 0 ? make("h2", counted(parts.length, "group") + " inside") : "",
      this.#list(parts, (part) => counted(part.size, "vertex", "vertices"), 8),
      ...this.#ofMembers(membersOf(aggregate), aggregate.size),
    ];
  }

  /** @param {number[]} members @param {number} count With those that the page lacks. */
  #ofMembers(members, count) {
    const { importance, degree } = this.#data.vertices;
    const absent = count - members.length;
    const ranked = [...members].sort((u, v) => importance[v] - importance[u]);
    return [
      make("h2", counted(count, "vertex", "vertices")),
      absent > 0 ? make("p", `${withCommas(absent)} left out of this page`) : "",
      this.#list(ranked, (v) => counted(degree[v], "neighbour")),
    ];
  }

  /**
   * A long list grows on request.
   * @template {Subject} Item
   * @param {Item[]} items @param {(item: Item) => string} remarkOn
   */
  #list(items, remarkOn, atFirst = ROWS_AT_FIRST) {
    const list = make("ul");
    const more = clickable("button.row.more", () => {
      const first = list.children.length;
      grow(ROWS_ON_REQUEST);
      list.children[first].querySelector("button")?.focus();
    });
    /** @param {number} count */
    const grow = (count) => {
      for (const item of items.slice(list.children.length, list.children.length + count)) {
        const parts = rowParts(this.#data, item, remarkOn(item));
        list.append(
          make(
            "li",
            clickable("button.row", () => this.#visit(item), ...parts),
          ),
        );
      }
      more.hidden = list.children.length === items.length;
      more.textContent = `and ${withCommas(items.length - list.children.length)} more…`;
    };
    grow(atFirst);
    return make("div", list, more);
  }
}
