import { expect, test } from "vitest";
import { Session } from "../../src/core/run/session.ts";
import { readSetup } from "../../src/core/setup/read.ts";
import { findPreset } from "../../src/presets/index.ts";
import { distance, largest } from "../unit/core/linalg/matrices.ts";

test.each([
  ["insulated-disc", 25_000],
  ["inclusion", 25_000],
  ["periodic-pores", 25_000],
  ["radiating-fin", 25_000],
  ["bracket", 62_000],
  ["bored-block", 6000],
])(
  "the automatic solver takes multigrid for %s at %i nodes, and has the fields of LU",
  async (id, count) => {
    const setup = findPreset(id);
    const session = new Session();
    const solve = (type: string) =>
      session.snapshot(readSetup({ ...setup, nodes: { ...setup.nodes, count }, solver: { type } }));
    const [direct, auto] = [await solve("direct"), await solve("auto")];
    expect(auto.solver).toMatchObject({ label: "Multilevel GMRES", fallback: undefined });
    for (const field of setup.problem.fields.keys()) {
      const { values } = direct.quantities[field];
      expect(distance(auto.quantities[field].values, values)).toBeLessThan(1e-9 * largest(values));
    }
  },
  300_000,
);
