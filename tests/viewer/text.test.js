// Users' text stays text, and the page keeps to itself.

import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";
import {
  factsOf,
  find,
  labelsOf,
  layout,
  mishaps,
  newPage,
  open,
  read,
  rowsOf,
  settled,
  shell,
  textsOf,
  write,
} from "./harness.js";

const names = [
  "</script><script>alert(1)</script>",
  "<img src=x onerror=alert(2)>",
  "<!-- <script>",
  "{{script}} &amp; ${x} #a=b&c",
  "__proto__",
];
const column = "<b onclick=alert(3)>";
const file = "<img src=x onerror=alert(4)>&lt;{{packed}}<!--.json";
const nodes = [...names, "line\u2028break"].map((id) => ({ id, [column]: `<i>${id}` }));
const links = nodes.slice(1).map(({ id }) => ({ source: names[0], target: id }));
write(file, JSON.stringify({ nodes, links }));
layout("-o marked.html", file, "--colour-by", column);

test("markup in ids, columns and the file's name is shown as it was written", async () => {
  const page = await open("marked.html");
  assert.equal(await page.title(), file.replace("--.json", ""));
  assert.equal((await labelsOf(page)).length, nodes.length);
  assert.equal(await page.textContent(".key b"), column);
  for (const name of names) {
    await find(page, name);
    assert.equal(await page.textContent("#facts h1"), name);
    assert.deepEqual(await factsOf(page), { [column]: `<i>${name}` });
  }
  await find(page, names[3]);
  await page.reload();
  assert.equal(await page.textContent("#facts h1"), names[3]);
  await page.click("#facts li button");
  const listed = (await rowsOf(page)).map(([name]) => name);
  assert.deepEqual(listed.sort(), [...names.slice(1), "line break"].sort());
  assert.equal(
    await page.locator("img, [onclick], script:not([data-column], [type=module])").count(),
    0,
  );
});

test("so is markup in a region's name, and bytes that are not UTF-8 do no harm", async () => {
  write("pair.csv", "source,target\na,b\nb,c\nc,a\nc,d\nd,e\ne,f\nf,d\n");
  // Only a shell can put such bytes in a file's name or an argument.
  shell(`bad=$(printf 'bad\\377'); cp pair.csv "$bad.csv"
    "$0" layout "$bad.csv" --outlines regions -o bytes.html --region-names "1:a=<!--<i>;1:f=$bad"`);
  const page = await open("bytes.html");
  assert.match(await page.title(), /^Bad.+$/);
  assert.deepEqual((await textsOf(page, "#labels .region")).sort(), ["<!--<i>", "bad\ufffd"]);
});

test("its policy lets no request out", async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const page = await open("marked.html", await newPage());
  const refused = await page.evaluate(async (address) => {
    const directives = [];
    const both = new Promise((resolve) =>
      document.addEventListener("securitypolicyviolation", ({ effectiveDirective }) => {
        if (directives.push(effectiveDirective) === 2) resolve(directives.sort());
      }),
    );
    new Image().src = address;
    await fetch(address).catch(() => {});
    return Promise.race([both, new Promise((resolve) => setTimeout(resolve, 10000))]);
  }, `http://127.0.0.1:${server.address().port}/`);
  server.close();
  assert.deepEqual(refused, ["connect-src", "img-src"]);
  assert.equal(requests, 0);
  await page.close();
  mishaps.length = 0; // the refusals
});

test("it works in a notebook's sandboxed frame, which may be hidden at first", async () => {
  const page = await newPage();
  await page.setContent(
    '<iframe sandbox="allow-scripts" width="900" height="600" hidden></iframe>',
  );
  await page.$eval(
    "iframe",
    (frame, srcdoc) => new Promise((onload) => Object.assign(frame, { onload, srcdoc })),
    read("marked.html"),
  );
  await page.$eval("iframe", (frame) => (frame.hidden = false));
  const frame = page.frames()[1];
  await frame.waitForFunction(
    (count) => document.querySelectorAll("text").length === count,
    nodes.length,
  );
  await settled(frame);
  await find(frame, "__proto__");
  assert.equal(await frame.textContent("#facts h1"), "__proto__");
  assert(await frame.isHidden("#copy"));
  assert.equal(await frame.evaluate(() => document.documentElement.scrollHeight), 600);
});
