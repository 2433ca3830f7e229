import { existsSync, readFileSync } from "node:fs";
import { meshless } from "./measure.js";
import { withSite } from "./site.js";

/** Runs in the page: times a large job from its sending to the end of the draw call that shows its triangles. */
function instrument(fewest) {
  const { promise, resolve, reject } = Promise.withResolvers();
  window.shown = promise;
  let sent;
  let snapshot;
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.path?.[0] === "snapshot") {
      sent = performance.now();
      this.addEventListener("error", (event) => reject(new Error(event.message)));
      this.addEventListener("message", ({ data: { id, value } }) => {
        if (id !== message.id) return;
        if (value.failure) reject(new Error(value.failure.message));
        snapshot = value;
      });
    }
    postMessage.call(this, message, ...rest);
  };
  const { drawElements } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.drawElements = function (mode, count, ...rest) {
    drawElements.call(this, mode, count, ...rest);
    if (count < fewest || !snapshot?.report) return;
    // Reading a pixel waits for the drawing.
    this.readPixels(0, 0, 1, 1, this.RGBA, this.UNSIGNED_BYTE, new Uint8Array(4));
    resolve({ ...snapshot.report, shown: (performance.now() - sent) / 1000 });
  };
}

/** The sum of the peaks of all the browser's processes, which only Linux tells. */
async function peakMebibytes(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const files = processInfo.map(({ id }) => `/proc/${id}/status`).filter((file) => existsSync(file));
  const read = (key) => files.map((file) => readFileSync(file, "utf8").match(`${key}:\\s*(\\d+)`)[1] / 1024);
  const [peaks, code] = [read("VmHWM"), read("RssFile")];
  // The processes share the program's own pages, which count once.
  return files.length > 0 ? peaks.reduce((sum, peak, i) => sum + peak - code[i], Math.max(...code)) : Number.NaN;
}

/** Opens a 2-D setup in a new Chromium whose solver sees `cores` cores. Returns its report, `shown` and `peakMiB`. */
export function solveInPage(setup, cores) {
  const link = meshless("link", setup).trim();
  return withSite(async (browser, address) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.route("**/solver-*.js", async (route) => {
      const response = await route.fetch();
      const override = `Object.defineProperty(navigator, "hardwareConcurrency", { value: ${cores} });`;
      await route.fulfill({ response, body: override + (await response.text()) });
    });
    await page.addInitScript(instrument, 3 * setup.nodes.count);
    // The page's own loading is over before the clock starts.
    await page.goto(`${address}#preset=layered-wall`);
    await page.locator('[data-testid="status"][data-state="solved"]').waitFor();
    await page.evaluate((hash) => location.assign(hash), new URL(link).hash);
    const report = await page.evaluate(() => window.shown);
    return { ...report, peakMiB: await peakMebibytes(browser) };
  });
}
