// usage: node page_driver.js PAGE.html
// Opens a page in Chromium without a graphics card, pans and zooms it, and prints the times in
// milliseconds as JSON.

import { pathToFileURL } from "node:url";
import { launchBrowser, settled } from "../viewer/browser.js";

/** Runs in the page, before its own script. */
function watchFirstPicture() {
  window.firstPicture = new Promise((resolve) => {
    // The frame after the one in which it was finished has it on the screen.
    const check = () => requestAnimationFrame(() => resolve(performance.now()));
    new MutationObserver(([{ target }]) => target.ariaBusy === "false" && check()).observe(
      document,
      { subtree: true, attributeFilter: ["aria-busy"] },
    );
  });
}

/** Runs in the page. It sends an event on each frame, and returns the times between the frames. */
async function gesture(kind) {
  const map = document.getElementById("map");
  const frame = () =>
    new Promise((resolve) => requestAnimationFrame(() => resolve(performance.now())));
  const times = [];
  let last = await frame();
  for (let step = 0; step < 120; step++) {
    const turn = (2 * Math.PI * step) / 120;
    const round = { clientX: 640 + 300 * Math.sin(turn), clientY: 550 - 150 * Math.cos(turn) };
    map.dispatchEvent(
      kind === "pan"
        ? new PointerEvent("pointermove", { pointerId: 1, ...round })
        : new WheelEvent("wheel", { deltaY: step < 75 ? -18 : 18, clientX: 640, clientY: 400 }),
    );
    const now = await frame();
    times.push(now - last);
    last = now;
  }
  while (map.ariaBusy === "true") await frame();
  return { times, settling: performance.now() - last };
}

const browser = await launchBrowser();
const openings = [];
let page;
for (let run = 0; run < 3; run++) {
  await page?.close();
  page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.addInitScript(watchFirstPicture);
  await page.goto(pathToFileURL(process.argv[2]).href);
  openings.push(await page.evaluate(() => window.firstPicture));
}
const found = { opening: openings.sort((a, b) => a - b)[1], settling: 0 };
for (const kind of ["zoom", "pan"]) {
  await settled(page);
  await page.mouse.move(640, 400);
  if (kind === "pan") await page.mouse.down();
  const { times, settling } = await page.evaluate(gesture, kind);
  times.sort((a, b) => a - b);
  found[kind] = { median: times[times.length >> 1], slowest: times.at(-1) };
  found.settling = Math.max(found.settling, settling);
}
console.log(JSON.stringify(found));
await browser.close();
