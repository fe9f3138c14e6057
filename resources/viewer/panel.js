// The facts of the selected vertex or aggregate.

/** @import { Aggregate, Chart, Subject } from "./chart.js" */
import { BACKWARD, FORWARD, nameOf, strokesAt, wayTo } from "./chart.js";
import { byId, clickable, counted, make, rowParts, withCommas } from "./dom.js";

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
 * @param {Chart} chart @param {number} v @param {number[]} own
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

export class Panel {
  #chart;
  #visit;

  /** @param {Chart} chart @param {(subject: Subject) => void} visit */
  constructor(chart, visit) {
    this.#chart = chart;
    this.#visit = visit;
  }

  /** @param {Subject | undefined} subject */
  show(subject) {
    const facts = byId("facts");
    if (byId("panel").contains(document.activeElement)) byId("map").focus({ preventScroll: true });
    byId("panel").hidden = subject === undefined;
    if (subject === undefined) return facts.replaceChildren();
    const way = wayTo(this.#chart, subject).map((outer) =>
      clickable("button", () => this.#visit(outer), make("bdi", outer.name)),
    );
    facts.replaceChildren(
      make("h1", make("bdi", nameOf(this.#chart, subject))),
      make("p.way", ...way),
      ...(typeof subject === "number" ? this.#ofVertex(subject) : this.#ofAggregate(subject)),
    );
    facts.scrollTop = 0;
  }

  /** @param {number} v */
  #ofVertex(v) {
    const { vertices, strokes, facts, settings } = this.#chart;
    /** The strokes to each neighbour. @type {Map<number, number[]>} */
    const ties = new Map();
    for (const i of strokesAt(this.#chart, v)) {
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
        ["Id", vertices.id.at(v)],
        ...settings.facts.names.map((name, i) => [name, facts.at(i * vertices.count + v)]),
        ["Loops", loops > 0 ? withCommas(loops) : ""],
      ]),
      make("h2", counted(vertices.degree[v], "neighbour")),
      absent > 0 ? make("p", `${withCommas(absent)} left out of this page`) : "",
      this.#list(neighbours, (u) => describeTies(this.#chart, v, ties.get(u) ?? [])),
    ];
  }

  /** @param {Aggregate} aggregate */
  #ofAggregate({ first, end, size, parts }) {
    const { importance, degree } = this.#chart.vertices;
    const members = Array.from({ length: end - first }, (_, i) => first + i);
    members.sort((u, v) => importance[v] - importance[u]);
    const absent = size - members.length;
    const bySize = [...parts].sort((a, b) => b.size - a.size);
    return [
      parts.length > 0 ? make("h2", counted(parts.length, "part")) : "",
      this.#list(bySize, (part) => counted(part.size, "vertex", "vertices"), 8),
      make("h2", counted(size, "vertex", "vertices")),
      absent > 0 ? make("p", `${withCommas(absent)} left out of this page`) : "",
      this.#list(members, (v) => counted(degree[v], "neighbour")),
    ];
  }

  /**
   * A long list grows on request.
   * @template {Subject} Item
   * @param {Item[]} items @param {(item: Item) => string} remarkOn
   */
  #list(items, remarkOn, atFirst = ROWS_AT_FIRST) {
    const list = make("ul");
    const more = clickable("button.row.more", () => grow(ROWS_ON_REQUEST));
    /** @param {number} count */
    const grow = (count) => {
      for (const item of items.slice(list.children.length, list.children.length + count)) {
        const parts = rowParts(this.#chart, item, remarkOn(item));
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
