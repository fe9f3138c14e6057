// Graphs that are too large for a page.

import assert from "node:assert/strict";
import { test } from "node:test";
import { find, layout, open, rowsOf, textsOf, write } from "./harness.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const placed = "--vertices places.csv --keep --x x --y y --outlines none --no-edges";

test("too many vertices are thinned evenly, and the hubs stay", async () => {
  // A ring of 400 stars, each with 399 leaves.
  const name = (v) => (v % 400 === 0 ? `hub${v / 400}` : `leaf${v}`);
  const all = range(160000);
  const parentOf = (v) => (v % 400 === 0 ? (v + 400) % all.length : v - (v % 400));
  write(
    "stars.csv",
    `source,target\n${all.map((v) => `${name(v)},${name(parentOf(v))}\n`).join("")}`,
  );
  write(
    "places.csv",
    `id,x,y\n${all.map((v) => `${name(v)},${v % 400},${Math.floor(v / 400)}\n`).join("")}`,
  );
  // Each leaf that goes takes one edge with it.
  const note = /150,000 of 160,000 vertices.* 150,000 of 160,000 edges/;
  assert.match(layout(`stars.csv ${placed} -o stars.html`), note);
  const page = await open("stars.html");
  assert.match(await page.textContent("#note"), note);
  for (const hub of ["hub0", "hub399"]) {
    await find(page, hub);
    assert.deepEqual(await textsOf(page, "#facts h1, #facts h2"), [hub, "401 neighbours"]);
    assert(await page.getByText("25 left out of this page").isVisible());
  }
  await page.fill("#search", "no such leaf");
  assert.match(
    await page.textContent("#suggestions"),
    /Nothing.*150,000 of 160,000.*highest degree/,
  );

  write("stars-given.csv", "id,stars\nleaf159999,5\n");
  assert.match(
    layout(`stars.csv ${placed} --vertices stars-given.csv --rank-by stars -o ranked.html`),
    /highest stars/,
  );
  await find(await open("ranked.html"), "leaf159999");
  assert.equal(await page.textContent("#facts h1"), "leaf159999");
});

test("of too many edges, even the weakest vertex keeps its strongest", async () => {
  const all = range(1420);
  const rows = all.map((u) =>
    range(u)
      .map((v) => `v${u},v${v},${(u + 1) * (v + 1)}\n`)
      .join(""),
  );
  write("clique.csv", `source,target,weight\n${rows.join("")}`);
  write(
    "places.csv",
    `id,x,y\n${all.map((v) => `v${v},${v % 40},${Math.floor(v / 40)}\n`).join("")}`,
  );
  assert.match(layout(`clique.csv ${placed} -o clique.html`), /1,000,000 of 1,007,490 edges/);
  const page = await open("clique.html");
  await find(page, "v0");
  assert.deepEqual((await rowsOf(page)).slice(0, 2), [
    ["v1419", "1420"],
    ["v1418", "1419"],
  ]);
  assert(await page.getByText(/left out of this page/).isVisible());
});
