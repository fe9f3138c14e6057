// Runs the program in a folder of its own, and opens its pages as a person would.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, afterEach } from "node:test";
import { pathToFileURL } from "node:url";
import { isFirefox, launchBrowser, settled } from "./browser.js";

export { settled };
export const WIDTH = 1000;
export const HEIGHT = 700;

assert(process.env.STRATA_PROGRAM, "set STRATA_PROGRAM to the path of strata");
const program = path.resolve(process.env.STRATA_PROGRAM);
assert(process.env.STRATA_MARKS, "set STRATA_MARKS to the path of the tests' program marks");
const folder = mkdtempSync(path.join(tmpdir(), "strata-page-"));
const browser = await launchBrowser();
/** Errors, breaches of the page's policy, dialogs and requests, of which a test must cause none. */
export const mishaps = [];

afterEach(() => assert.deepEqual(mishaps.splice(0), []));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export const write = (name, content) => writeFileSync(path.join(folder, name), content);
export const read = (name, encoding = "utf8") => readFileSync(path.join(folder, name), encoding);

function run(command, words) {
  const done = spawnSync(command, words, { cwd: folder, encoding: "utf8", maxBuffer: 1e9 });
  assert.equal(done.status, 0, done.stderr);
  return done;
}

/** Takes a string of words that blanks separate, and then whole ones. Returns the notes. */
export const layout = (words, ...more) =>
  run(program, ["layout", ...words.split(" "), ...more]).stderr;

/** What the C++ rules draw. marks.cpp tells the arguments. */
export const marksOfProgram = (...words) =>
  JSON.parse(run(path.resolve(process.env.STRATA_MARKS), words.map(String)).stdout);

/** In the script, $0 is the program. */
export const shell = (script) => run("sh", ["-ec", script, program]).stderr;

/** The rows of a CSV file that has no quotes, as objects. */
export function readTable(name) {
  const [names, ...rows] = read(name)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(cells.map((cell, i) => [names[i], cell])));
}

/** The attributes and text of each element of one kind in a group of an SVG file. */
export function readSvg(name, group, tag) {
  const [, inside] = read(name).match(new RegExp(`<g id="${group}">(.*?)</g>`, "s"));
  return [...inside.matchAll(new RegExp(`<${tag} ([^>]*)>([^<]*)`, "g"))].map(
    ([, given, text]) => ({
      ...Object.fromEntries([...given.matchAll(/(\S+)="(.*?)"/g)].map((pair) => pair.slice(1))),
      text,
    }),
  );
}

export async function newPage(options = {}) {
  const context = await browser.newContext({
    viewport: { width: WIDTH, height: HEIGHT },
    ...(isFirefox ? {} : { reducedMotion: "reduce" }),
    ...options,
  });
  const page = await context.newPage();
  page.on("pageerror", (error) => mishaps.push(error.message));
  page.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
  page.on("dialog", (dialog) => mishaps.push(dialog.message()));
  page.on(
    "request",
    (request) => /^(file|data):/.test(request.url()) || mishaps.push(request.url()),
  );
  return page;
}

/** A new window takes longer than most tests, so they share one. */
const usualPage = await newPage(
  isFirefox ? {} : { permissions: ["clipboard-read", "clipboard-write"] },
);

/** The name may end in a fragment. */
export async function openUnsettled(name, page = usualPage) {
  await page.goto("about:blank");
  await page.bringToFront(); // Firefox sends no events of focus to a window behind
  await page.goto(`${pathToFileURL(folder)}/${name}`);
}

export async function open(name, page = usualPage) {
  await openUnsettled(name, page);
  await settled(page);
  return page;
}

/** Takes the first suggestion. */
export async function find(page, text) {
  await page.fill("#search", text);
  await page.press("#search", "Enter");
  await settled(page);
}

export const textsOf = (page, selector) => page.locator(selector).allTextContents();

/** The name and the remark in each row of the panel's lists. */
export const rowsOf = (page) =>
  page.$$eval("#facts li", (rows) =>
    rows.map((row) => ["bdi", "small"].map((part) => row.querySelector(part).textContent)),
  );

export const factsOf = async (page) =>
  Object.fromEntries(
    await page.$$eval("#facts dt", (names) =>
      names.map((name) => [name.textContent, name.nextSibling.textContent]),
    ),
  );

export const labelsOf = (page, kind = "text") =>
  page.$$eval(`#labels ${kind}`, (labels) =>
    labels.map((label) => {
      const { x, y, width, height } = label.getBoundingClientRect();
      const text = Array.from(label.children, (line) => line.textContent).join(" ");
      return { text, x: x + width / 2, y: y + height / 2, width, height };
    }),
  );

/** The view that the page's address spells. */
export async function cameraOf(page) {
  await settled(page);
  const fields = new URLSearchParams(await page.evaluate(() => location.hash.slice(1)));
  const { width, height } = page.viewportSize();
  const [x, y, span] = ["x", "y", "span"].map((name) => parseFloat(fields.get(name)));
  const zoom = Math.min(width, height) / span;
  return {
    x,
    y,
    zoom,
    placeAt: (left, top) => [x + (left - width / 2) / zoom, y - (top - height / 2) / zoom],
    pixelOf: (at) => [width / 2 + (at.x - x) * zoom, height / 2 - (at.y - y) * zoom],
  };
}

/** A fragment that shows these rows of a layout's CSV file, and the same view for `--camera`. */
export function viewOf(rows, enlargement = 1) {
  const [x, y] = ["x", "y"].map((axis) =>
    rows.map((row) => Number(row[axis])).sort((a, b) => a - b),
  );
  const middle = `x=${(x[0] + x.at(-1)) / 2}&y=${(y[0] + y.at(-1)) / 2}`;
  const span = (1.35 * Math.max(x.at(-1) - x[0], y.at(-1) - y[0])) / enlargement;
  const size = `width=${WIDTH},height=${HEIGHT}`;
  const camera = `${middle.replace("&", ",")},zoom=${HEIGHT / span},${size}`;
  return {
    fragment: `#${middle}&span=${span}`,
    camera,
    flags: `--camera ${camera} --size ${WIDTH}x${HEIGHT}`,
  };
}

/**
 * How far the page's picture is from a PNG file, as a share of how far that is from its background.
 * Both are averaged over squares of ten pixels, since they choose other faint edges.
 */
export function distanceFromPng(page, name) {
  return page.evaluate(
    async (base64) => {
      const png = await createImageBitmap(
        new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt())]),
      );
      const [own, other] = [document.querySelector("#map canvas:not([hidden])"), png].map(
        (source) => {
          const { width, height } = png;
          const context = new OffscreenCanvas(width, height).getContext("2d");
          context.drawImage(source, 0, 0);
          const sums = new Float64Array((3 * width * height) / 100);
          const { data } = context.getImageData(0, 0, width, height);
          for (let i = 0; i < width * height; i++) {
            const square = Math.floor(i / width / 10) * (width / 10) + Math.floor((i % width) / 10);
            for (let channel = 0; channel < 3; channel++)
              sums[3 * square + channel] += data[4 * i + channel];
          }
          return sums;
        },
      );
      const paper = getComputedStyle(document.body).backgroundColor.match(/\d+/g);
      const sum = (term) => other.reduce((total, value, i) => total + Math.abs(value - term(i)), 0);
      return sum((i) => own[i]) / sum((i) => 100 * paper[i % 3]);
    },
    read(name, "base64"),
  );
}

export function assertNear(found, expected, slack) {
  assert(Math.abs(found - expected) <= slack, `${found} is not within ${slack} of ${expected}`);
}
