import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium, type LaunchOptions } from "@playwright/test";

// The headless shell comes first, since it has no windows of its own to draw.
const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "microsoft-edge",
];
const PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

/** The Chromium inside an npm package, with its libraries and fonts, for a Linux machine that has no browser. */
async function packagedBrowser(): Promise<LaunchOptions> {
  if (process.platform !== "linux")
    throw new Error("No browser was found. Set MEANTIME_BROWSER to Chrome or Chromium.");
  const { default: packaged, inflate } = await import("@sparticuz/chromium");
  const executablePath = await packaged.executablePath();
  const entry = fileURLToPath(import.meta.resolve("@sparticuz/chromium"));
  const libraries = await inflate(join(dirname(entry), "..", "..", "bin", "al2023.tar.br"));
  return {
    executablePath,
    env: { LD_LIBRARY_PATH: join(libraries, "lib"), FONTCONFIG_PATH: join(tmpdir(), "fonts"), HOME: tmpdir() },
  };
}

/** MEANTIME_BROWSER (a path, or "packaged"), else a browser on this machine, else the packaged one. */
export async function findBrowser(): Promise<LaunchOptions> {
  const chosen = process.env.MEANTIME_BROWSER;
  if (chosen === "packaged") return packagedBrowser();
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = chosen || [...onPath, ...PLACES, chromium.executablePath()].find((file) => existsSync(file));
  return executablePath ? { executablePath } : packagedBrowser();
}
