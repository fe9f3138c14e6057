// The Chromium on PATH, or with STRATA_BROWSER=firefox the Firefox, kept off the network.

import { existsSync } from "node:fs";
import path from "node:path";
import { chromium, firefox } from "playwright-core";

export const isFirefox = process.env.STRATA_BROWSER === "firefox";

function findOnPath(names) {
  const found = process.env.PATH.split(path.delimiter)
    .flatMap((folder) => names.map((name) => path.join(folder, name)))
    .find(existsSync);
  if (!found) throw new Error(`there is no ${names[0]} on PATH`);
  return found;
}

function launchFirefox() {
  return firefox.launch({
    channel: "moz-firefox", // an unpatched one, which speaks WebDriver BiDi
    executablePath: findOnPath(["firefox", "firefox-esr"]),
    firefoxUserPrefs: { "network.dns.disabled": true, "ui.prefersReducedMotion": 1 },
  });
}

export function launchBrowser() {
  if (isFirefox) return launchFirefox();
  const executablePath = findOnPath(["chromium", "chromium-browser"]);
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath, args });
}

/** Waits until the picture is complete and nothing moves. */
export const settled = (page) => page.waitForSelector("#map[aria-busy=false]");
