// Bundled by eigen.js. Usage: node BUNDLE matrix|solve|whole FILE NODES REPEATS. Prints one JSON line of CPU seconds.
import { readFileSync, writeFileSync } from "node:fs";
import { analyseSparse, factorSparse } from "../../src/core/linalg/sparse-lu.ts";
import { CloudStages } from "../../src/core/run/cloud-stages.ts";
import { Pipeline } from "../../src/core/run/pipeline.ts";
import { solved } from "../../src/core/run/run.ts";
import { Session } from "../../src/core/run/session.ts";
import { readSetup } from "../../src/core/setup/read.ts";
import { modeFinder } from "../../src/core/solve/eigenmodes.ts";
import { discSetup } from "./disc.js";

const COUNT = 10;
const [task, file, nodes, repeats] = process.argv.slice(2);
const disc = discSetup(Number(nodes));

/** The Laplacian among the interior nodes, which is what the Dirichlet rows leave. */
async function writeMatrix() {
  const run = solved(await new Pipeline(new CloudStages(), []).run(readSetup(disc)));
  const { wallCount, count, coordinates } = run.nodes;
  const whole = run.discretisation.matrix;
  const matrix = { offsets: [0], columns: [], values: [], coordinates: [...coordinates.subarray(2 * wallCount)] };
  for (let row = wallCount; row < count; row++) {
    for (let entry = whole.offsets[row]; entry < whole.offsets[row + 1]; entry++) {
      if (whole.columns[entry] < wallCount) continue;
      matrix.columns.push(whole.columns[entry] - wallCount);
      matrix.values.push(whole.values[entry]);
    }
    matrix.offsets.push(matrix.values.length);
  }
  writeFileSync(file, JSON.stringify(matrix));
}

function matrixSolver() {
  const { offsets, columns, values, coordinates } = JSON.parse(readFileSync(file, "utf8"));
  const size = offsets.length - 1;
  const matrix = {
    size,
    offsets: Int32Array.from(offsets),
    columns: Int32Array.from(columns),
    values: Float64Array.from(values),
  };
  const geometry = { dimension: 2, coordinates: Float64Array.from(coordinates) };
  return () => {
    const { solve } = factorSparse(matrix, analyseSparse(matrix, geometry), undefined, "double");
    const pencil = { shift: 0, isComplex: false, weights: new Float64Array(size).fill(1), solve, mass: (u) => u };
    return modeFinder(pencil)(COUNT).map(({ value }) => value);
  };
}

async function wholeRun() {
  const problem = { equations: ["-lap(u) = lambda*u"], boundary: { "*": ["u = 0"] } };
  return (await new Session().report(readSetup({ ...disc, problem, analysis: { type: "eigen", count: COUNT } })))
    .eigenvalues;
}

if (task === "matrix") await writeMatrix();
else {
  const solve = task === "whole" ? wholeRun : matrixSolver();
  let [seconds, eigenvalues] = [Number.POSITIVE_INFINITY, []];
  for (let repeat = 0; repeat < Number(repeats); repeat++) {
    const start = process.cpuUsage();
    eigenvalues = (await solve()).map(({ re }) => re);
    const { user, system } = process.cpuUsage(start);
    seconds = Math.min(seconds, (user + system) / 1e6);
  }
  console.log(JSON.stringify({ seconds, eigenvalues }));
}
