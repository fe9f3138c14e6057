// The viewer and the C++ rules draw the same marks.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import {
  layout,
  marksOfProgram,
  newPage,
  open,
  read,
  readTable,
  shell,
  viewOf,
  write,
} from "./harness.js";
import { mismatchOf, recordMarks } from "./marks.js";

const MOST_MISMATCH = 0.02;

const page = await newPage();
await page.addInitScript(recordMarks);

write(
  "trade.csv",
  `source,target,weight,year
Zürich,São Paulo,4,2001
São Paulo,Zürich,1.5,2002
Łódź,Zürich,-2,2003
Zürich,Oslo,3,2010
Oslo,Łódź,1,2011
Oslo,Oslo,1,2011
Oslo,Oslo,2,2012
Oslo,Lima,2,2012
Lima,São Paulo,6,2012
Lima,São Paulo,0.5,2013
${"Lima,Łódź,1,2013\n".repeat(11)}${"Zürich,Lima,0.5,2013\n".repeat(14)}`,
);
const trade = "trade.csv --directed yes";
shell(`"$0" generate sbm --set vertices=240 --set blocks=4 -o blocks.mtx
  "$0" generate realms --set vertices=2500 -o towns.mtx
  "$0" generate road --set vertices=1400 -o roads.mtx`);

write(
  "flow.gv",
  "digraph { a -> b -> c -> d -> e; a -> d; b -> e; a -> c; e -> a; c -> b; a -> f }",
);
write("apes.nwk", "((human:6,chimp:6):3,(gorilla:8,(sumatran:1,bornean:2):4):1,gibbon:9);");

async function marksOfBoth(words, { enlargement = 1, link = "", chosen = [] } = {}) {
  layout(`${words} -o look.csv -o look.html -o look.strata`);
  const { fragment, camera } = viewOf(readTable("look.csv"), enlargement);
  await open(`look.html${fragment}${link}`, page);
  return [
    await page.evaluate(() => window.marks),
    marksOfProgram("look.strata", camera, ...chosen),
  ];
}

const looks = {
  "arrows, loops, parallel edges and negative ties": [trade],
  "parallel edges without room for their lanes": [trade, { enlargement: 0.35 }],
  "straight lanes without direction": ["trade.csv --directed no --edge-style straight"],
  "edges by a column": [
    `${trade} --edge-colour-by year --edge-width-by weight --edge-style curved`,
  ],
  "a span of time in the dark": [`${trade} --time year --to 2003 --theme dark`],
  "a selected vertex": [trade, { link: "&vertex=Oslo", chosen: [0, 3] }],
  "shapes, pale vertices and one edge colour": [
    `${trade} --shape-by degree --colour-by degree --colours 2=white --edge-colour teal`,
  ],
  "curved plain edges": ["blocks.mtx --edge-style curved"],
  "edges by length": ["blocks.mtx --edge-colour length"],
  "the balls of multilevel": ["blocks.mtx --method multilevel"],
  "three dimensions": ["blocks.mtx --dim 3"],
  "regions and their links": ["example:realms --no-edges"],
  "a road map": ["roads.mtx --outlines regions"],
  "a map from near": ["towns.mtx", { enlargement: 5 }],
  "layers with edges that go back": ["flow.gv --method layered", { enlargement: 0.8 }],
  "sideways layers from near": [
    "flow.gv --method layered --set direction=left",
    { enlargement: 2 },
  ],
  "a phylogram": ["apes.nwk", { enlargement: 0.8 }],
  "a radial tree": ["apes.nwk --method tree --set shape=radial", { enlargement: 0.8 }],
  "a tree as a map": ["apes.nwk --method tree --set shape=map"],
};

for (const [look, [words, options]] of Object.entries(looks)) {
  test(`it draws ${look} with the marks of the C++ rules`, async () => {
    const [own, expected] = await marksOfBoth(words, options);
    assert(own.paths.length > 3);
    const mismatch = mismatchOf(own, expected);
    assert(mismatch.share < MOST_MISMATCH, JSON.stringify(mismatch));
  });
}

test("edges whose opacity is a fifth off are a mismatch", async () => {
  const [own] = await marksOfBoth("blocks.mtx");
  const [, fainter] = await marksOfBoth("blocks.mtx --edge-opacity 0.8");
  assert(mismatchOf(own, fainter).share > 0.5);
});

test("a selected region shows its own links", async () => {
  layout("example:realms -o realms.geojson");
  const { features } = JSON.parse(read("realms.geojson"));
  const level = Math.max(...features.map(({ properties }) => properties.level));
  const options = { link: `&region=${level}.2`, chosen: [level, 1] };
  const marks = await marksOfBoth("example:realms", options);
  const [own, expected] = marks.map(({ paths }) => ({
    paths: paths.filter(({ paint }) => paint.slice(0, 3).join() === "34,38,44"),
    circles: [],
  }));
  assert(own.paths.length >= 6);
  const mismatch = mismatchOf(own, expected);
  assert(mismatch.share < MOST_MISMATCH, JSON.stringify(mismatch));
});

test("labels wrap where they do in the C++ rules", async () => {
  const names = [
    "The International Union for the Conservation of Nature",
    "History of mathematical notation",
    "Saint-Rémy-de-Provence and Aix-en-Provence",
    "A list of some of the very many things that have a long name",
  ];
  write("long.csv", `source,target\n${names.map((name) => `hub,${name}\n`).join("")}`);
  const [, { texts }] = await marksOfBoth("long.csv");
  const own = await page.$$eval("#labels text", (labels) =>
    labels.map((label) => Array.from(label.children, (line) => line.textContent)),
  );
  assert.deepEqual(own.sort(), texts.map(({ lines }) => lines.map((line) => line.trim())).sort());
});

test("a diagram turns its labels, and has a scale bar", async () => {
  await marksOfBoth("apes.nwk --method tree --set shape=radial", { enlargement: 0.6 });
  const turns = await page.$$eval("#labels text", (labels) =>
    labels.map((label) => label.getAttribute("transform")),
  );
  assert.equal(turns.filter((turn) => turn.includes("rotate")).length, 6);
  assert.match(await page.textContent("#legend"), /length[\d.]+/);
});

test("the viewer names only rules that are listed, and each rule is shared", () => {
  const textOf = (file) => readFileSync(new URL(`../../${file}`, import.meta.url), "utf8");
  const namesIn = (folder, pattern) =>
    readdirSync(new URL(`../../${folder}`, import.meta.url)).flatMap((file) =>
      Array.from(textOf(`${folder}/${file}`).matchAll(pattern), (match) => match[1]),
    );
  const listed = Array.from(
    textOf("core/picture/rules.inc").matchAll(/^RULE\(\S+ (\w+)/gm),
    (match) => match[1],
  );
  const used = new Set([
    ...namesIn("resources/viewer", /\brules\.(?!js\b|inc\b)(\w+)/g),
    ...namesIn("shaders", /\brules_(\w+)/g),
  ]);
  assert.deepEqual([...used].sort(), listed.sort());
});
