// The page shows what the author finished: the title, the labels, the notes and the named views.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertNear,
  cameraOf,
  labelsOf,
  layout,
  open,
  readSvg,
  readTable,
  settled,
  textsOf,
  viewOf,
  write,
} from "./harness.js";

write(
  "grove.csv",
  "source,target,tie,year\nash,elm,shades,2001\nelm,oak,feeds,2002\noak,ash,hides,2003\n" +
    "oak,yew,leans,2004\n",
);

test("its title, legend, labels and notes are those of the SVG file", async () => {
  const words =
    "grove.csv --title Grove --caption Four --colour-by degree --legend-corner top-right" +
    " --legend-texts degree=Ties" +
    " --edge-label-by tie --notes oak=Old --label-texts elm=Wych --label-places";
  const places = "yew=hide;ash=3,4;edge elm > oak=0,-3";
  layout(words, places, "-o", "grove.strata", "-o", "places.csv");
  const { fragment, flags } = viewOf(readTable("places.csv"), 0.8);
  layout(`grove.strata -o grove.html -o grove.svg ${flags}`);
  const page = await open(`grove.html${fragment}`);
  assert.deepEqual([await page.title(), await page.textContent("#caption")], ["Grove", "Four"]);
  assert.equal(await page.textContent("#head .key b"), "Ties");
  const own = await labelsOf(page);
  const expected = readSvg("grove.svg", "labels", "text");
  assert.deepEqual(own.map(({ text }) => text).sort(), expected.map(({ text }) => text).sort());
  for (const { text, x, y } of expected) {
    const twin = own.find((label) => label.text === text);
    assertNear(Math.hypot(twin.x - twin.width / 2 - x, twin.y + 4 - y), 0, 7);
  }
  assert.equal(
    await page.locator("#labels polyline").count(),
    readSvg("grove.svg", "leaders", "line").length,
  );
});

test("a reader follows the named views, each in its own style", async () => {
  layout(
    "grove.csv --theme dark --title Early --time year --to 2002 --save-view Early -o views.strata",
  );
  layout(
    "views.strata --theme light --title Oak --to 2004 --zoom 3 --focus oak --highlight oak" +
      " --save-view Oak -o views.strata",
  );
  layout("views.strata --title All -o views.html -o places.csv");
  const page = await open("views.html");
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.deepEqual(await textsOf(page, "#view option"), ["The whole map", "Early", "Oak"]);
  await page.click("#next-view");
  await settled(page);
  assert.deepEqual([await page.title(), await paper()], ["Early", "rgb(20, 23, 28)"]);
  assert.match(await page.textContent("#legend"), /Up to 2002: 2 edges/);

  await open("views.html#view=Oak");
  assert.deepEqual(
    [await page.textContent("#facts h1"), await paper()],
    ["oak", "rgb(255, 255, 255)"],
  );
  const [x] = (await cameraOf(page)).pixelOf(
    readTable("places.csv").find(({ id }) => id === "oak"),
  );
  assertNear(x, 655, 30);
  await page.keyboard.press("PageDown");
  await settled(page);
  assert.equal(await page.title(), "All");
  assert(await page.isHidden("#panel"));
});
