// Usage: npm run bench:multilevel [-- CASE...]. The steps of the automatic solver against the number of nodes.
import { readFileSync } from "node:fs";
import { counted, here, line, meshless } from "./measure.js";
import { SETUPS } from "./setups.js";

const SIZES = { flat: [25_000, 100_000, 400_000], solid: [6000, 25_000, 100_000] };

const example =
  (name, changes = {}) =>
  (count) => {
    const setup = JSON.parse(readFileSync(here(`../../src/presets/examples/${name}.json`), "utf8"));
    const parameters = { ...setup.parameters, ...changes };
    return { ...setup, parameters, nodes: { ...setup.nodes, count }, probes: [], cuts: [], integrals: undefined };
  };
const onDisc = (equation, condition) => (count) => ({
  ...SETUPS.disc(count),
  problem: { equations: [equation], boundary: { "*": [condition] } },
});

const CASES = {
  dirichlet: SETUPS.disc,
  "half-neumann": SETUPS.mixed,
  robin: onDisc("-lap(u) = 1 + x", "dn(u) + u = 0"),
  "pure-neumann": example("insulated-disc"),
  graded: (count) => ({ ...SETUPS.disc(count), nodes: { count, spacing: "0.02 + hypot(x - 0.5, y)" } }),
  slit: example("cracked-plate"),
  jump: example("inclusion", { kappa: 1000 }),
  periodic: example("periodic-pores"),
  gfdm: (count) => ({ ...SETUPS.disc(count), method: { type: "gfdm" } }),
  anisotropic: onDisc("u_xx + 0.01*u_yy = 1", "u = 0"),
  convection: example("plume", { D: 0.004 }),
  // Two fields: the unknowns are as many as in the others.
  elasticity: (count) => example("bracket")(count / 2),
  ball: SETUPS.ball,
  "bored-block": example("bored-block"),
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES)) {
  const sizes = ["ball", "bored-block"].includes(name) ? SIZES.solid : SIZES.flat;
  const cells = sizes.flatMap((count) => {
    const { solver, fallback } = JSON.parse(meshless("run", CASES[name](count), "--json"));
    return [`${counted(count)}:`, `${solver?.steps ?? "LU"}${fallback ? ", 2nd try" : ""}`];
  });
  line(name, cells);
}
