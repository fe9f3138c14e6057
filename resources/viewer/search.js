// The search box and its suggestions.

/** @import { PageData, Selection } from "./page_data.js" */
/** @import { Match } from "./finding.js" */

import { pathTo } from "./page_data.js";
import { byId, clickable, describeGroup, make, rowParts, sentenceOf, withCommas } from "./dom.js";
import { findMatches, setOfSearch } from "./finding.js";

const MOST_SUGGESTIONS = 10;

/** @param {PageData} data @param {Match} match */
function remarkOnMatch(data, { subject, fact }) {
  if (typeof subject !== "number") return describeGroup(data, subject);
  if (fact === undefined) return pathTo(data, subject).at(0)?.name ?? "";
  const value = data.facts.at(fact * data.vertices.count + subject);
  return `${data.settings.facts.names[fact]}: ${value}`;
}

/** @param {PageData} data @param {(selection: Selection) => void} visit */
export function watchSearch(data, visit) {
  const field = /** @type {HTMLInputElement} */ (byId("search"));
  const list = byId("suggestions");
  /** What each row leads to. @type {(() => Selection)[]} */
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
    list
      .querySelectorAll(".row")
      .forEach((row, i) => row.setAttribute("aria-selected", String(i === active)));
    list.children[active].scrollIntoView({ block: "nearest" });
    field.setAttribute("aria-activedescendant", `suggestion-${active}`);
  };
  /** @param {number} place */
  const accept = (place) => {
    byId("map").focus({ preventScroll: true });
    visit(found[place]());
  };
  /** @param {string} tag @param {() => Selection} target @param {(Node | string)[]} parts */
  const addRow = (tag, target, ...parts) => {
    const place = found.push(target) - 1;
    const row = list.appendChild(clickable(tag, () => accept(place), ...parts));
    row.id = `suggestion-${place}`;
    row.setAttribute("role", "option");
  };
  const suggest = () => {
    const typed = field.value.trim();
    const matches = findMatches(data, typed);
    found = [];
    list.replaceChildren();
    for (const match of matches.slice(0, MOST_SUGGESTIONS)) {
      addRow(
        "li.row",
        () => match.subject,
        ...rowParts(data, match.subject, remarkOnMatch(data, match)),
      );
    }
    const rest = matches.length - MOST_SUGGESTIONS;
    if (rest > 0)
      addRow("li.row.more", () => setOfSearch(data, typed), `and ${withCommas(rest)} more…`);
    const { cut } = data.settings;
    if (matches.length > 0) activate(0);
    if (matches.length === 0 || (cut && rest <= 0)) {
      list.append(
        make(
          "li.remark",
          matches.length === 0 ? "Nothing in this page matches. " : "",
          sentenceOf(cut),
        ),
      );
    }
    open(typed !== "");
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
    else if (event.key === "Enter") accept(active);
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
