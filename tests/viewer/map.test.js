// A map with regions, against the CSV, GeoJSON, SVG and PNG files of the same layout.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertNear,
  cameraOf,
  distanceFromPng,
  factsOf,
  find,
  labelsOf,
  layout,
  newPage,
  open,
  read,
  readSvg,
  readTable,
  rowsOf,
  settled,
  textsOf,
  viewOf,
} from "./harness.js";

layout("example:realms -o map.strata -o map.html -o map.csv -o map.geojson --edge-table edges.csv");
const towns = readTable("map.csv");
const edges = readTable("edges.csv");
const regions = JSON.parse(read("map.geojson")).features;
const topLevel = regions[0].properties.level;
const realms = regions.filter(({ properties }) => properties.level === topLevel);
const whole = viewOf(towns);

const isUnique = (town) => towns.filter(({ label }) => label === town.label).length === 1;
const neighboursOf = ({ id }) =>
  edges
    .filter(({ source, target }) => source === id || target === id)
    .map(({ source, target }) => towns[(source === id ? target : source) - 1]);
const hub = towns.find((town) => neighboursOf(town).length > 35 && isUnique(town));

function holds({ geometry }, [x, y]) {
  const rings = geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat();
  const crosses = ([ax, ay], [bx, by]) =>
    ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay);
  return (
    rings.flatMap((ring) => ring.slice(1).filter((end, i) => crosses(ring[i], end))).length % 2 ===
    1
  );
}

const namesAt = (place) =>
  regions.filter((region) => holds(region, place)).map(({ properties }) => properties.name);

test("each realm's name lies on its ground, and the legend is the SVG file's", async () => {
  const page = await open(`map.html${whole.fragment}`);
  const camera = await cameraOf(page);
  const names = await labelsOf(page, ".region");
  for (const realm of realms) {
    const name = names.find(({ text }) => text === realm.properties.name);
    assert(name && holds(realm, camera.placeAt(name.x, name.y)), realm.properties.name);
  }
  layout("map.strata -o map.svg --no-edges");
  const legend = readSvg("map.svg", "legend", "text").map(({ text }) => text);
  assert.deepEqual(await textsOf(page, ".key b, .key .swatch"), legend);
  const asRgb = ({ fill }) =>
    `rgb(${fill
      .match(/\w\w/g)
      .map((part) => parseInt(part, 16))
      .join(", ")})`;
  assert.deepEqual(
    await page.$$eval(".swatch .dot", (dots) => dots.map((dot) => dot.style.backgroundColor)),
    readSvg("map.svg", "legend", "rect").map(asRgb),
  );
});

test("the picture is the PNG file's, from afar and from near", async () => {
  layout("map.strata -o bare.html --labelling off --no-legend");
  for (const { fragment, flags } of [whole, viewOf(towns, 8)]) {
    layout(`map.strata -o bare.png --labelling off --no-legend ${flags}`);
    const page = await open(`bare.html${fragment}`);
    assertNear(await distanceFromPng(page, "bare.png"), 0, 0.06);
    assert.deepEqual(await textsOf(page, "#labels text, .key"), []);
  }
});

test("vertices' labels take over from regions' names, and none overlap", async () => {
  const page = await open("map.html");
  const shares = [];
  for (let step = 0; step < 5; step++) {
    const labels = await labelsOf(page);
    assert(labels.length > 10);
    for (const [i, a] of labels.entries()) {
      const overlaps = (b) =>
        Math.abs(a.x - b.x) < (a.width + b.width) / 2 - 1 &&
        Math.abs(a.y - b.y) < (a.height + b.height) / 2 - 3;
      assert.equal(labels.slice(0, i).find(overlaps), undefined, a.text);
    }
    shares.push((await labelsOf(page, ".vertex")).length / labels.length);
    await page.click("#zoom-in");
    await settled(page);
  }
  assert(shares[0] < 0.6 && shares.at(-1) > 0.8, String(shares));
});

test("a double click goes down a level, and Backspace comes up", async () => {
  const page = await open(`map.html${whole.fragment}`);
  const expected = namesAt([hub.x, hub.y]);
  for (const depth of [1, 2]) {
    await page.mouse.dblclick(...(await cameraOf(page)).pixelOf(hub));
    await settled(page);
    assert.deepEqual((await textsOf(page, "#trail button")).slice(1), expected.slice(0, depth));
  }
  for (const depth of [1, 0]) {
    await page.keyboard.press("Backspace");
    await settled(page);
    assert.deepEqual((await textsOf(page, "#trail button")).slice(1), expected.slice(0, depth));
  }
  assert(await page.isHidden("#panel"));
});

test("a found vertex shows its facts, its regions and all its neighbours", async () => {
  const page = await open("map.html");
  await find(page, hub.label.toUpperCase());
  assert.equal(await page.textContent("#facts h1"), hub.label);
  assert.deepEqual(await factsOf(page), { Id: hub.id, realm: hub.realm, province: hub.province });
  const homes = regions.filter(
    ({ properties: { level, id } }) => hub[`aggregate_${level}`] === String(id),
  );
  assert.deepEqual(
    await textsOf(page, ".way button"),
    homes.map(({ properties }) => properties.name),
  );

  const expected = neighboursOf(hub).map(({ label }) => label);
  const left = expected.length - (await rowsOf(page)).length;
  await page.getByText(`and ${left} more`).click();
  const listed = (await rowsOf(page)).map(([name]) => name);
  assert.deepEqual([...listed].sort(), [...expected].sort());
  await page.click("#facts li button");
  assert.equal(await page.textContent("#facts h1"), listed[0]);
});

test("pointing names what lies there, and a click selects it", async () => {
  const page = await open(`map.html#x=${hub.x}&y=${hub.y}&span=10`);
  const pixel = (await cameraOf(page)).pixelOf(hub);
  await page.mouse.move(...pixel);
  assert.equal(await page.textContent("#tip > bdi"), hub.label);
  await page.mouse.click(...pixel);
  assert.equal(await page.textContent("#facts h2"), `${neighboursOf(hub).length} neighbours`);
  await page.keyboard.press("Escape");
  assert(await page.isHidden("#panel"));

  await page.click("#fit");
  await settled(page);
  const { name, size } = realms[0].properties;
  const { x, y } = (await labelsOf(page)).find(({ text }) => text === name);
  await page.mouse.click(x, y);
  assert.equal(await page.textContent("#facts h1"), name);
  assert((await textsOf(page, "#facts h2")).includes(`${size.toLocaleString("en")} vertices`));
});

test("the wheel zooms about the pointer, and a drag and the keys move the map", async (context) => {
  const page = await open(`map.html${whole.fragment}`);
  await page.emulateMedia({ reducedMotion: "no-preference" });
  context.after(() => page.emulateMedia({ reducedMotion: "reduce" }));
  const start = await cameraOf(page);
  const [x, y] = start.placeAt(300, 250);
  const assertHeldAt = async (left, top) => {
    const pixel = (await cameraOf(page)).pixelOf({ x, y });
    assertNear(Math.hypot(pixel[0] - left, pixel[1] - top), 0, 1);
  };
  await page.mouse.move(300, 250);
  await page.mouse.wheel(0, -200);
  await page.waitForFunction((before) => location.hash !== before, new URL(page.url()).hash);
  assert((await cameraOf(page)).zoom > 1.3 * start.zoom);
  await assertHeldAt(300, 250);
  await page.mouse.down();
  await page.mouse.move(450, 330, { steps: 4 });
  await page.mouse.up();
  await assertHeldAt(450, 330);
  await page.keyboard.press("ArrowLeft");
  await assertHeldAt(570, 330);
  await page.keyboard.press("0");
  assert(Number.isNaN((await cameraOf(page)).x), "the whole map needs no fragment");
});

test("a copied link restores the view and the selection", async () => {
  const page = await open("map.html");
  for (const name of [hub.label, realms[2].properties.name]) {
    await find(page, name);
    await page.keyboard.press("-");
    await settled(page);
    await page.click("#copy");
    const link = await page.evaluate(() => navigator.clipboard.readText());
    const before = await labelsOf(page);
    await open(`map.html${new URL(link).hash}`);
    assert.equal(await page.textContent("#facts h1"), name);
    const after = await labelsOf(page);
    const isNear = (a, b) => a.text === b.text && Math.hypot(a.x - b.x, a.y - b.y) < 1;
    const kept = before.filter((label) => after.some((each) => isNear(label, each)));
    assert(kept.length > 0.8 * before.length, `${kept.length} of ${before.length} labels stayed`);
  }
});

test("a link that makes no sense shows the whole map", async () => {
  const page = await open("map.html#x=1e300&y=%&span=-1&vertex=nobody&nth=x");
  assert.equal(await page.evaluate(() => location.hash), "");
  assert(await page.isHidden("#panel"));
  assert((await labelsOf(page, ".region")).length >= realms.length);
});

test("a link holds when the window changes size before the first picture", async () => {
  const page = await newPage();
  await page.addInitScript(() => {
    const request = requestAnimationFrame;
    window.requestAnimationFrame = (draw) => {
      window.requestAnimationFrame = request;
      return request((time) => {
        dispatchEvent(new Event("resize"));
        draw(time);
      });
    };
  });
  const camera = await cameraOf(await open(`map.html${whole.fragment}`, page));
  const expected = await cameraOf(await open(`map.html${whole.fragment}`));
  assertNear(camera.zoom / expected.zoom, 1, 1e-3);
});

test("on a phone, fingers pinch, tap and go down a level", async () => {
  const viewport = { width: 380, height: 700 };
  const phone = { viewport, deviceScaleFactor: 2, hasTouch: true, isMobile: true };
  const page = await open(`map.html${whole.fragment}`, await newPage(phone));
  assert.equal(await page.$eval("#map canvas:not([hidden])", ({ width }) => width), 760);
  const session = await page.context().newCDPSession(page);
  const touch = async (...moments) => {
    for (const [i, fingers] of [...moments, []].entries()) {
      const type = i === 0 ? "touchStart" : fingers.length > 0 ? "touchMove" : "touchEnd";
      const touchPoints = fingers.map(([x, y], id) => ({ x, y, id }));
      await session.send("Input.dispatchTouchEvent", { type, touchPoints });
    }
  };

  const start = await cameraOf(page);
  const [x, y] = start.placeAt(190, 350);
  await touch(
    [
      [150, 350],
      [230, 350],
    ],
    [
      [130, 360],
      [250, 360],
    ],
    [
      [110, 380],
      [270, 380],
    ],
  );
  const pinched = await cameraOf(page);
  assertNear(pinched.zoom / start.zoom, 2, 0.02);
  assertNear(pinched.pixelOf({ x, y })[1], 380, 1);

  await page.tap("#fit");
  await settled(page);
  const name = (await labelsOf(page, ".region")).find(
    ({ text }) => text === realms[0].properties.name,
  );
  await Promise.all([0, 1].map(() => page.touchscreen.tap(name.x, name.y)));
  await settled(page);
  assert.equal((await textsOf(page, "#trail button")).at(-1), name.text);

  const [label] = await labelsOf(page, ".vertex");
  await page.touchscreen.tap(label.x, label.y);
  assert.equal(await page.textContent("#facts h1"), label.text);
  const panel = await page.locator("#panel").boundingBox();
  assert(panel.width === viewport.width && panel.y > viewport.height / 2);
});

test("it follows a renamed region, and is the same on any number of threads", async () => {
  const naming = `--region-names ${topLevel}:${hub.id}=Ærøskøbing`;
  for (const threads of [1, 3])
    layout(`map.strata -o ${threads}.html --threads ${threads} ${naming}`);
  assert(read("1.html") === read("3.html"));
  const page = await open("1.html");
  assert((await textsOf(page, "#labels .region")).includes("Ærøskøbing"));
  await find(page, "aeroskob");
  assert.equal(await page.textContent("#facts h1"), "Ærøskøbing");
});
