// How soon a slider move reaches the picture, and whether the page takes input during a large solve.
import { EventEmitter, once } from "node:events";
import { withSite } from "./site.js";

const MOVES = 20;

/** Runs in the page. Draw calls are timed and dropped, which leaves software rendering out. */
function instrument() {
  let pressed;
  const draw = () => {
    const result = performance.getEntriesByName("edit-to-picture").at(-1);
    if (!(result?.startTime >= pressed)) return;
    window.reportLatency(performance.now() - pressed);
    pressed = undefined;
  };
  for (const name of ["drawArrays", "drawElements", "drawArraysInstanced", "drawElementsInstanced"]) {
    WebGL2RenderingContext.prototype[name] = draw;
  }
  const press = (event) => {
    pressed = event.timeStamp;
  };
  addEventListener("keydown", press, true);
}

const latencies = new EventEmitter();

/** From a key press on the slider to the frame that draws its result. */
async function timeSlider(page, tab, name) {
  await page.getByRole("tab", { name: tab }).first().click();
  await page.getByRole("slider", { name, exact: true }).focus();
  const times = [];
  for (let move = 0; move < MOVES; move++) {
    await page.waitForTimeout(500);
    const drawn = once(latencies, "latency");
    await page.keyboard.press(move % 10 < 5 ? "ArrowRight" : "ArrowLeft");
    times.push(...(await drawn));
  }
  times.sort((a, b) => a - b);
  return `median ${times[MOVES / 2].toFixed(0)} ms, slowest ${times.at(-1).toFixed(0)} ms`;
}

/** Runs in the page: how long it went without running a timer, while solving and when the result came. */
async function stalls() {
  const gaps = [];
  const start = performance.now();
  let last = start;
  const hasResult = () => performance.getEntriesByName("edit-to-picture").at(-1).duration > 1000;
  let solving;
  while (!solving || last < solving.end + 1000) {
    await new Promise((resolve) => setTimeout(resolve, 5));
    const now = performance.now();
    if (!solving && hasResult()) solving = { end: now, longest: Math.max(...gaps.splice(0)) };
    gaps.push(now - last);
    last = now;
  }
  return { seconds: (solving.end - start) / 1000, solving: solving.longest, showing: Math.max(...gaps) };
}

await withSite(async (browser, address) => {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.exposeFunction("reportLatency", (time) => latencies.emit("latency", time));
  await page.addInitScript(instrument);
  await page.goto(`${address}#preset=heated-plate`);
  await page.locator('[data-testid="status"][data-state="solved"]').waitFor();
  console.log(
    `Chromium ${browser.version()}, the heated plate at ${await page.getByTestId("node-count").innerText()} nodes`,
  );
  console.log(`coefficient slider:  ${await timeSlider(page, "Problem", "k")}`);
  console.log(`geometry slider:     ${await timeSlider(page, "Problem", "a")}`);
  console.log(`stencil size slider: ${await timeSlider(page, "Method", "Stencil size")}`);

  await page.getByRole("tab", { name: "Nodes" }).first().click();
  const count = page.getByRole("textbox", { name: "Number of nodes", exact: true });
  await count.fill("100000");
  await count.press("Enter");
  const { seconds, solving, showing } = await page.evaluate(stalls);
  console.log(
    `100,000 nodes: ${seconds.toFixed(1)} s. Longest stall of the page: ${solving.toFixed(0)} ms while solving, ${showing.toFixed(0)} ms on showing the result`,
  );
});
