// Small graphs, other kinds of layout, and the choices of a style.

import assert from "node:assert/strict";
import { test } from "node:test";
import { factsOf, find, labelsOf, layout, open, rowsOf, textsOf, write } from "./harness.js";

write(
  "trade.csv",
  `source,target,weight,year
Zürich,São Paulo,4,2001
São Paulo,Zürich,1.5,2002
Łódź,Zürich,-2,2003
Zürich,Oslo,3,2010
Oslo,Łódź,1,2011
Oslo,Oslo,1,2011
Oslo,Lima,2,2012
Lima,São Paulo,6,2012
Lima,São Paulo,0.5,2013
`,
);
write(
  "cities.csv",
  `id,side,people
Zürich,east,0.4
São Paulo,west,12.3
Łódź,east,0.7
Oslo,east,0.7
Lima,west,9.7
`,
);
const trade = "trade.csv --vertices cities.csv --directed yes";

test("neighbours have directions and weights, and search overlooks accents", async () => {
  layout(`${trade} -o trade.html --colour-by side`);
  const page = await open("trade.html");
  assert.equal((await labelsOf(page)).length, 5);
  assert.deepEqual(await textsOf(page, ".swatch"), ["east", "west", "positive", "negative"]);
  await find(page, "ZURICH");
  assert.deepEqual(await factsOf(page), { side: "east", people: "0.4" });
  assert.deepEqual(await rowsOf(page), [
    ["São Paulo", "out 4, in 1.5"],
    ["Oslo", "out 3"],
    ["Łódź", "in -2"],
  ]);
  await find(page, "lima");
  assert.deepEqual((await rowsOf(page))[0], ["São Paulo", "out 6.5 (2 edges)"]);
  await page.keyboard.press("/");
  await page.keyboard.type("lodz");
  assert.equal((await textsOf(page, "#suggestions bdi")).at(0), "Łódź");
});

test("hidden vertices and edges outside the span are left out, and counted", async () => {
  layout(`${trade} -o part.html --filter-by side --filter-from east --time year --from 2005`);
  const page = await open("part.html");
  assert.deepEqual((await textsOf(page, "#labels text")).sort(), ["Oslo", "Zürich", "Łódź"]);
  assert.match(await page.textContent("#legend"), /3 of 5 vertices.*From 2005: 6 edges/);
  await find(page, "zurich");
  assert.deepEqual(await rowsOf(page), [["Oslo", "out 3"]]);
  assert(await page.getByText("2 left out of this page").isVisible());
});

test("one vertex, and none, make a page", async () => {
  write("one.gv", "graph { alone }");
  layout("one.gv -o one.html");
  const page = await open("one.html");
  await find(page, "alone");
  assert.deepEqual(await textsOf(page, "#labels text, #facts h2"), ["alone", "0 neighbours"]);

  layout(`${trade} -o none.html --filter-by side --filter-from north`);
  await open("none.html");
  assert.match(await page.textContent("#note"), /no vertices/);
  await page.mouse.dblclick(500, 350);
  await find(page, "oslo");
  assert.match(await page.textContent("#suggestions"), /Nothing/);
});

test("three dimensions are shown flat, with a note", async () => {
  assert.match(layout(`${trade} --dim 3 -o solid.html`), /flat view/);
  const page = await open("solid.html");
  assert.match(await page.textContent("#note"), /flat view/);
  assert.equal((await labelsOf(page)).length, 5);
});
