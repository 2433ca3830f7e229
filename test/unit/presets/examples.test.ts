import { expect, it } from "vitest";
import { Session } from "../../../src/core/run/session.ts";
import { findPreset, PRESETS } from "../../../src/presets/index.ts";
import { messages } from "../setups.ts";

/** Examples with a singularity, a thin layer, a tight curve or a poor method by design, and the relative error they stay under. */
const ROUGH = {
  "l-shape": 0.01,
  "lake-waves": 0.05,
  plume: 0.01,
  "cracked-plate": 0.1,
  "no-ghosts": 0.05,
  "periodic-pores": 0.01,
  capacitor: 0.1,
  "adaptive-corner": 0.05,
  "bored-block": 0.05,
  balcony: 0.1,
  bracket: 0.01,
  "driven-cavity": 0.1,
  "cylinder-wake": 0.1,
};
const WARNINGS = {
  "driven-cavity": /^No condition fixes.*$/,
  "insulated-disc": /mean is fixed/,
  "cracked-plate": /inward corner/,
};

it("dithers a picture more densely where it is dark", async () => {
  const { cloud } = await new Session().snapshot(findPreset("dithered-ball"));
  const near = (x, y) =>
    cloud.spacing.filter((_, i) => Math.hypot(cloud.coordinates[2 * i] - x, cloud.coordinates[2 * i + 1] - y) < 0.08)
      .length;
  // The ball is lit from the upper left, so this also shows that the picture is the right way up.
  expect(near(0.65, 0.42)).toBeGreaterThan(8 * near(0.3, 0.72));
});

it.each(PRESETS.filter(({ setup }) => setup.analysis.type === "steady").map(({ id, setup }) => [id, setup]))(
  "%s solves accurately",
  async (id, setup) => {
    const session = new Session();
    const result = await session.snapshot(setup);
    expect(result.failure).toBeUndefined();
    expect(messages(result)).toMatch(WARNINGS[id] ?? /^$/);
    const size = Math.max(...result.quantities[0].values.map(Math.abs));
    expect((await session.errorMap(setup)).value.fields[0].max / size).toBeLessThan(ROUGH[id] ?? 1e-3);
  },
);

it("suggests the nearest preset", () => {
  expect(() => findPreset("lshape")).toThrow(
    expect.objectContaining({ diagnostic: expect.objectContaining({ hint: expect.stringContaining('"l-shape"?') }) }),
  );
});
