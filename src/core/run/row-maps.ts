import { formatNumber, InputError } from "../base/diagnostic.ts";
import { extentOf, type MultiIndex } from "../base/points.ts";
import { substituteFields } from "../formula/index.ts";
import { multiplyRows } from "../linalg/least-squares.ts";
import type { SparseMatrix } from "../linalg/sparse-matrix.ts";
import { totalCount } from "../nodes/node-set.ts";
import { needsExpansion } from "../solve/expansion-discretisation.ts";
import { factorGlobal } from "../solve/global-discretisation.ts";
import { shownFields } from "../system/model.ts";
import { coefficientsAt, type Rows } from "../system/rows.ts";
import type { NodeMap } from "./map-kinds.ts";
import { difference } from "./measures.ts";
import type { SolvedRun } from "./run.ts";

const PHASE = 0.3;

/** The matrix, where it has one row for each unknown and the unknowns are values at the nodes. */
export function nodalMatrix({ discretisation: { matrix }, evaluation }: SolvedRun): SparseMatrix | undefined {
  return matrix && "offsets" in matrix && !evaluation ? matrix : undefined;
}

function byField({ model, nodes }: SolvedRun, valueOfRow: (row: number) => number): NodeMap["layers"] {
  return shownFields(model).map((name, field) => ({
    name,
    values: new Float64Array(nodes.count).map((_, node) => valueOfRow(node * model.fields.length + field)),
  }));
}

export function dominanceMap(run: SolvedRun): NodeMap {
  const matrix = nodalMatrix(run);
  if (!matrix) {
    const reason = run.evaluation
      ? "A least-squares matrix has more rows than columns, and so no diagonal."
      : "This method's unknowns are not values at the nodes, so its diagonal says nothing.";
    throw new InputError(reason, { hint: "Choose RBF-FD or GFDM for this map." });
  }
  const { offsets, columns, values } = matrix;
  const pins = new Map(run.floating?.map(({ pin, strength }) => [pin, strength]));
  const ratioOf = (row: number): number => {
    let [diagonal, others] = [-(pins.get(row) ?? 0), 0];
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      if (columns[entry] === row) diagonal += values[entry];
      else others += Math.abs(values[entry]);
    }
    return others === 0 ? 1 : Math.abs(diagonal) / others;
  };
  return { detail: "|diagonal| / Σ|others|; 1 for a prescribed value", layers: byField(run, ratioOf) };
}

interface TestFunction {
  text: string;
  /** At every node, ghosts included. */
  at(field: number, derivative: MultiIndex): Float64Array;
}

/** The exact solution, or else one wave along the domain, or along each period of a cell. */
function testFunction({ model, nodes, scope, domain }: SolvedRun): TestFunction {
  const { dimension, coordinates, regions } = nodes;
  const count = totalCount(nodes);
  if (model.fields.every((field) => model.exact.has(field))) {
    return {
      text: "the exact solution",
      at: (field, derivative) => {
        const formula = substituteFields({ kind: "field", field: model.fields[field], derivative }, model.exact);
        return scope.evaluate(formula, { count, dimension, coordinates }, regions);
      },
    };
  }
  const { bounds, periods } = domain.outline;
  const rounded = Number(((2 * Math.PI) / extentOf(bounds)).toPrecision(1));
  const waves = bounds.min.map((_, axis) => (periods?.[axis] ? (2 * Math.PI) / periods[axis] : rounded));
  return {
    text: waves.map((wave, axis) => `sin(${formatNumber(wave)}${"xyz"[axis]} + ${PHASE})`).join(" "),
    at: (_, derivative) =>
      new Float64Array(count).map((_, node) =>
        derivative.reduce((product, order, axis) => {
          const angle = waves[axis] * coordinates[node * dimension + axis] + PHASE + (order * Math.PI) / 2;
          return product * waves[axis] ** order * Math.sin(angle);
        }, 1),
      ),
  };
}

/** Each row applied to a function whose derivatives are given. Those that a row does not use may be infinite. */
function applyRows(rows: Rows, given: (node: number, derivative: number, field: number) => number): Float64Array {
  const applied = new Float64Array(rows.rightSide.length);
  rows.centres.forEach((node, row) => {
    const owner = row < applied.length ? row : rows.extraOwners[row - applied.length];
    for (let field = 0; field < rows.fieldCount; field++) {
      for (let derivative = 0; derivative < rows.derivatives.length; derivative++) {
        const coefficient = rows.coefficients[coefficientsAt(rows, row, field) + derivative];
        if (coefficient !== 0) applied[owner] += coefficient * given(node, derivative, field);
      }
    }
  });
  return applied;
}

/** The unknowns that stand for a function with these values: [field][node]. */
function unknownsOf({ support, nodes }: SolvedRun, values: Float64Array[]): Float64Array {
  if (!("basis" in support)) {
    const interleaved = new Float64Array(totalCount(nodes) * values.length);
    return interleaved.map((_, i) => values[i % values.length][Math.floor(i / values.length)]);
  }
  const { basis } = support;
  if (needsExpansion(basis.options)) {
    throw new InputError(
      "This method's basis is not fixed by values at the nodes, so its rows have no truncation error.",
      {
        hint: "Choose a local method, or Kansa's in the direct basis with one centre for each node.",
      },
    );
  }
  const factors = factorGlobal(basis.interpolationMatrix());
  const unknowns = new Float64Array(basis.size * values.length);
  values.forEach((nodal, field) => {
    unknowns.set(factors.solve(new Float64Array(basis.size).map((_, i) => nodal[i] ?? 0)), field * basis.size);
  });
  return unknowns;
}

export function truncationMap(run: SolvedRun): NodeMap {
  const { rows, model, discretisation, floating = [] } = run;
  const { derivatives, fieldCount } = rows;
  const test = testFunction(run);
  const known = model.fields.map((_, field) => derivatives.map((derivative) => test.at(field, derivative)));
  const wanted = applyRows(rows, (node, derivative, field) => known[field][derivative][node]);
  const unknowns = unknownsOf(
    run,
    known.map(([values]) => values),
  );
  const matrix = nodalMatrix(run);
  let misses: Float64Array;
  if (matrix) {
    // Going through a solve gives the right side as the method weighs it, which need not be as it stands.
    const side = wanted.map((value) => (Number.isFinite(value) ? value : 0));
    for (const { pin, strength } of floating) side[pin] += strength * unknowns[pin];
    const errors = difference(unknowns, discretisation.solve(side).solution);
    misses = multiplyRows(matrix, errors).map((miss, row) => (Number.isFinite(wanted[row]) ? miss : Number.NaN));
  } else {
    const samples = discretisation.sample(unknowns, derivatives, "nodes");
    const found = applyRows(rows, (node, i, field) => samples[(node * derivatives.length + i) * fieldCount + field]);
    misses = difference(found, wanted);
  }
  return { detail: `on ${test.text}`, layers: byField(run, (row) => misses[row]) };
}
