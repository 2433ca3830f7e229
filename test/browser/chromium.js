import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

const FLAGS = [
  // Software WebGL 2, so that no graphics card is needed and every machine draws the same picture.
  "--use-gl=angle",
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--ignore-gpu-blocklist",
  // Compositing the page through that software GPU would cost far more than the plain software compositor.
  "--disable-gpu-compositing",
  "--disable-gpu-rasterization",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-domain-reliability",
  "--no-pings",
];

function installedBrowser() {
  const commands = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const windowsFolders = [process.env.PROGRAMFILES, process.env["PROGRAMFILES(X86)"], process.env.LOCALAPPDATA];
  return [
    ...folders.flatMap((folder) => commands.map((command) => join(folder, command))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ...windowsFolders.filter(Boolean).map((folder) => join(folder, "Google", "Chrome", "Application", "chrome.exe")),
  ].find((path) => existsSync(path));
}

async function bundledBrowser() {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("The bundled Chromium runs on x64 Linux only. Install Chrome or Chromium, or set CHROME_PATH.");
  }
  const { default: chromium } = await import("@sparticuz/chromium");
  const root = join(dirname(createRequire(import.meta.url).resolve("@sparticuz/chromium")), "..", "..");
  // The package unpacks its own libnss3 only on AWS Lambda, but a bare container lacks it too.
  // Its unpacker is not exported, which is why package.json pins the version.
  const { inflate } = await import(pathToFileURL(join(root, "build", "esm", "lambdafs.js")).href);
  const libraries = await inflate(join(root, "bin", "al2023.tar.br"));
  return {
    executablePath: await chromium.executablePath(),
    // The package's own flags include --single-process, under which closing one context ends them all.
    args: [...FLAGS, "--no-zygote"],
    env: {
      ...process.env,
      LD_LIBRARY_PATH: [join(libraries, "lib"), process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter),
      FONTCONFIG_PATH: join(tmpdir(), "fonts"),
    },
  };
}

/**
 * Playwright's options for CHROME_PATH, else an installed Chrome or Chromium, else the one in @sparticuz/chromium.
 * MESHLESS_BUNDLED_CHROMIUM=1 forces the last.
 * @returns {Promise<import("@playwright/test").LaunchOptions>}
 */
export async function launchOptions() {
  if (process.env.MESHLESS_BUNDLED_CHROMIUM === "1") return bundledBrowser();
  const executablePath = process.env.CHROME_PATH || installedBrowser();
  return executablePath ? { executablePath, args: FLAGS } : bundledBrowser();
}
