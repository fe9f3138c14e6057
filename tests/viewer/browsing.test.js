// What a reader does: going back, following links, searching, and using the legend and the keys.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  cameraOf,
  find,
  labelsOf,
  layout,
  newPage,
  open,
  openUnsettled,
  read,
  readTable,
  rowsOf,
  settled,
  textsOf,
  write,
} from "./harness.js";

layout("example:realms -o map.html -o map.csv");
const towns = readTable("map.csv");
const phone = await newPage({ viewport: { width: 390, height: 720 } });

const names = ["Maxwell's equations", "Bose–Einstein condensate", "Entropy", "Heat"];
const atoms = Array.from({ length: 40 }, (_, i) => `Atom ${i}`);
write(
  "physics_topics.csv",
  `source,target,citations\n${names
    .slice(1)
    .map((name, i) => `${names[i]},${name},${i + 1}\n`)
    .join("")}${atoms.map((atom) => `Heat,${atom},1\n`).join("")}`,
);
const fields = [...names, ...atoms].map(
  (name, i) => `${name},${i < 4 ? "Theory" : "Matter"},hush${i}\n`,
);
write("fields.csv", `id,field,secret\n${fields.join("")}`);
const physics = "physics_topics.csv --weight citations --vertices fields.csv --colour-by field";
layout(`${physics} --page-without secret -o physics.html`);

const heading = async (page) => {
  await settled(page);
  return (await page.isHidden("#panel")) ? undefined : page.textContent("#facts h1");
};

const focused = (page) => page.evaluate(() => document.activeElement.textContent);

async function assertInSight(page, [x, y]) {
  const { width, height } = page.viewportSize();
  const panel = await page.locator("#panel").boundingBox();
  assert(x > 0 && x < width && y > 0 && y < height, `${x}, ${y} is off the screen`);
  assert(y < panel.y || x > panel.x + panel.width, `${x}, ${y} is under the panel`);
}

test("Back and Forward walk the selections", async () => {
  const page = await open("physics.html");
  await find(page, "Entropy");
  await page.locator("#facts li button", { hasText: "Heat" }).click();
  assert.equal(await heading(page), "Heat");
  for (const [by, expected] of [
    [-1, "Entropy"],
    [-1, undefined],
    [1, "Entropy"],
    [1, "Heat"],
  ]) {
    await page.evaluate(
      (step) =>
        new Promise((done) => {
          addEventListener("popstate", () => done(), { once: true });
          history.go(step);
        }),
      by,
    );
    assert.equal(await heading(page), expected);
  }
});

test("a link from a wide screen shows its vertex on a phone", async () => {
  const town = towns[500];
  for (const [dx, dy] of [
    [-6, 0],
    [0, 4],
  ]) {
    await open(
      `map.html#x=${Number(town.x) + dx}&y=${Number(town.y) + dy}&span=10&vertex=${town.id}`,
      phone,
    );
    await assertInSight(phone, (await cameraOf(phone)).pixelOf(town));
  }
});

test("on a phone a chosen region comes out from under its panel", async () => {
  await open("map.html", phone);
  const [lowest] = (await labelsOf(phone, ".region")).sort((a, b) => b.y - a.y);
  await phone.mouse.click(lowest.x, lowest.y);
  await phone.waitForSelector("#panel");
  assert.equal(await heading(phone), lowest.text);
  const { x, y } = (await labelsOf(phone, ".region")).find(({ text }) => text === lowest.text);
  await assertInSight(phone, [x, y]);
});

test("a link to nothing, and a file cut short, say so", async () => {
  const page = await open("physics.html#vertex=Nobody");
  assert.match(await page.textContent("#message"), /“Nobody”, which is not in this page/);
  const whole = read("physics.html");
  write("short.html", whole.slice(0, -2000));
  await openUnsettled("short.html");
  await page.waitForSelector("#message");
  assert.match(await page.textContent("#message"), /cut short/);
  write("shorter.html", whole.slice(0, whole.indexOf("<script type=") + 3000));
  await openUnsettled("shorter.html");
  assert.match(await page.textContent("#loading:not([hidden])"), /cut short/);
});

test("a search forgives punctuation, looks at attributes, and lists the rest", async () => {
  const page = await open("physics.html");
  for (const [typed, name] of [
    ["Maxwell’s", names[0]],
    ["maxwells eq", names[0]],
    ["Bose-Einstein", names[1]],
  ]) {
    await find(page, typed);
    assert.equal(await heading(page), name);
  }
  await page.fill("#search", "theory");
  assert((await textsOf(page, "#suggestions small")).includes("field: Theory"));
  await page.fill("#search", "atom");
  await page.locator("#suggestions .more", { hasText: /and 3\d more/ }).click();
  assert.deepEqual(await textsOf(page, "#facts h2"), ["40 vertices"]);
});

test("a vertex comes before its region, which says what it is and holds its members", async () => {
  const page = await open("map.html");
  const town = towns.find(({ label }) => towns.filter((each) => each.label === label).length === 1);
  layout(`example:realms -o named.html --region-names 3:${town.id}=${town.label}`);
  await open("named.html");
  await page.fill("#search", town.label);
  const remarks = await textsOf(page, "#suggestions small");
  assert.doesNotMatch(remarks[0], /^Region/);
  assert.match(remarks[1], /^Region in \w+.*, \d+ vertices$/);
  await page.locator("#suggestions .row").nth(1).click();
  const camera = await cameraOf(page);
  for (const member of towns.filter(({ aggregate_3 }) => aggregate_3 === town.aggregate_3)) {
    await assertInSight(page, camera.pixelOf(member));
  }
});

test("an entry of the legend lists its members, and a link keeps it", async () => {
  const page = await open("physics.html");
  await page.locator(".swatch", { hasText: "Theory" }).click();
  assert.equal(await heading(page), "Theory");
  await open(`physics.html${await page.evaluate(() => location.hash)}`);
  assert.deepEqual((await rowsOf(page)).map(([name]) => name).sort(), [...names].sort());
  await page.locator(".swatch", { hasText: "Theory" }).click();
  assert.equal(await heading(page), undefined);
});

test("a double click on a name enters that region, wherever the name lies", async () => {
  const [own, other] = [
    towns[0],
    towns.find(({ aggregate_4 }) => aggregate_4 !== towns[0].aggregate_4),
  ];
  const towards = `${Math.sign(other.x - own.x) * 0.9},0`;
  layout(
    `example:realms -o moved.html --region-names 4:${own.id}=Avalon --label-places`,
    `region 4:${own.id}=${towards}`,
  );
  const page = await open("moved.html");
  const { x, y } = (await labelsOf(page)).find(({ text }) => text === "Avalon");
  await page.mouse.dblclick(x, y);
  await settled(page);
  assert.equal((await textsOf(page, "#trail button"))[1], "Avalon");

  await page.locator("#trail button").first().focus();
  await page.keyboard.press("Enter");
  await settled(page);
  assert.equal(await focused(page), await page.title());
});

test("the keys move through a list, and keep their place when it grows", async () => {
  const page = await open("physics.html");
  await find(page, "Heat");
  assert.deepEqual(await textsOf(page, "#facts .columns bdi"), ["citations"]);
  await page.locator("#facts li button").first().focus();
  await page.keyboard.press("ArrowDown");
  assert.equal(await focused(page), (await rowsOf(page))[1].join(""));
  await page.keyboard.press("End");
  await page.keyboard.press("Enter");
  assert.equal(await focused(page), (await rowsOf(page))[30].join(""));
});

test("the title is words, and a column that was left out is not in the file", async () => {
  const page = await open("physics.html");
  assert.equal(await page.title(), "Physics topics");
  await page.fill("#search", "hush");
  assert.match(await page.textContent("#suggestions"), /Nothing in this page/);
  layout(`${physics} -o open.html`);
  await open("open.html");
  await page.fill("#search", "hush3");
  assert.match(await page.textContent("#suggestions"), /secret: hush3/);
});
