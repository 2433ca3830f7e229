import { orderOf } from "../../base/points.ts";
import { factorSparse } from "../../linalg/sparse-lu.ts";
import { assembleSparse, rowFunctionals } from "../../system/assemble.ts";
import { coefficientsAt, RowRole, type Rows } from "../../system/rows.ts";
import { computeWeights } from "../../weights/compute.ts";
import { analyseSystem, atSingularNode, type LocalSupport, weightRequest } from "../local-discretisation.ts";

/** Over the domain's size squared: a decay too weak to show, which takes up an open level and any imbalance. */
const LEVELLING = 1e-6;

/** Some of a flow's fields as a problem of their own. `sources` has, for each of its rows, that of the flow. */
export interface Part {
  fields: number[];
  sources: number[];
  rows: Rows;
}

function partOf(whole: Rows, fields: number[]): Part {
  const { fieldCount, derivatives } = whole;
  const count = whole.rightSide.length;
  const ownerOf = (row: number): number => (row < count ? row : whole.extraOwners[row - count]);
  const sources = [...whole.centres.keys()].filter((row) => fields.includes(ownerOf(row) % fieldCount));
  const places = new Map(sources.map((row, place) => [row, place]));
  const rows: Rows = {
    ...whole,
    fieldCount: fields.length,
    centres: Int32Array.from(sources, (row) => whole.centres[row]),
    roles: Uint8Array.from(sources, (row) => whole.roles[row]),
    extraOwners: Int32Array.from(
      sources.filter((row) => row >= count),
      (row) => places.get(ownerOf(row)) as number,
    ),
    coefficients: new Float64Array(sources.length * fields.length * derivatives.length),
    rightSide: Float64Array.from(
      sources.filter((row) => row < count),
      (row) => whole.rightSide[row],
    ),
  };
  const part = { fields, sources, rows };
  sources.forEach((source, row) => {
    copyRow(whole, source, part, row);
  });
  return part;
}

function copyRow(whole: Rows, source: number, { fields, rows }: Part, row: number): void {
  fields.forEach((field, place) => {
    const start = coefficientsAt(whole, source, field);
    rows.coefficients.set(
      whole.coefficients.subarray(start, start + whole.derivatives.length),
      coefficientsAt(rows, row, place),
    );
  });
}

/** By wall node, where conditions hold the pressure: the value that meets them best with no help from the velocity. */
function openLevels(whole: Rows, pressure: number): Map<number, number> {
  const sums = new Map<number, [number, number]>();
  whole.rightSide.forEach((value, row) => {
    const factor = whole.coefficients[coefficientsAt(whole, row, pressure)];
    if (whole.roles[row] !== RowRole.condition || factor === 0) return;
    const [product, square] = sums.get(whole.centres[row]) ?? [0, 0];
    sums.set(whole.centres[row], [product + factor * value, square + factor * factor]);
  });
  return new Map([...sums].map(([node, [product, square]]) => [node, product / square]));
}

/**
 * From the rows of a creeping flow, the two problems of a projection method. `carried` has every field but the pressure,
 * with `mass(node, field)` times its value added to its equation. `poisson` has the pressure's Laplacian, with its value
 * at an opening and no normal derivative elsewhere.
 */
export function splitFlow(
  whole: Rows,
  pressure: number,
  { normals, extent, mass }: { normals: Float64Array; extent: number; mass: (node: number, field: number) => number },
): { carried: Part; poisson: Part } {
  const { fieldCount, derivatives } = whole;
  const levels = openLevels(whole, pressure);
  const carried = partOf(whole, [...new Array(fieldCount).keys()].toSpliced(pressure, 1));
  const poisson = partOf(whole, [pressure]);
  const continuity = new Map<number, number>();
  poisson.rows.rightSide.forEach((_, row) => {
    const { roles, centres, coefficients, rightSide } = poisson.rows;
    const node = centres[row];
    if (roles[row] === RowRole.join) return;
    const isWall = roles[row] === RowRole.condition;
    if (isWall) continuity.set(node, poisson.sources[row]);
    const level = isWall ? levels.get(node) : undefined;
    rightSide[row] = level ?? 0;
    const coefficientOf = (derivative: readonly number[]): number => {
      const order = orderOf(derivative);
      if (level !== undefined) return Number(order === 0);
      if (isWall) return order === 1 ? normals[node * derivative.length + derivative.indexOf(1)] : 0;
      return order === 0 ? -LEVELLING / extent ** 2 : Number(derivative.includes(2));
    };
    coefficients.set(derivatives.map(coefficientOf), row * derivatives.length);
  });
  carried.rows.rightSide.forEach((_, row) => {
    const { rows, fields, sources } = carried;
    const node = rows.centres[row];
    const place = row % fields.length;
    if (rows.roles[row] === RowRole.equation)
      rows.coefficients[coefficientsAt(rows, row, place)] += mass(node, fields[place]);
    if (rows.roles[row] !== RowRole.condition) return;
    rows.rightSide[row] -= whole.coefficients[coefficientsAt(whole, sources[row], pressure)] * (levels.get(node) ?? 0);
    if (rows.coefficients.subarray(coefficientsAt(rows, row, 0), coefficientsAt(rows, row + 1, 0)).some(Boolean))
      return;
    // The condition was on the pressure alone, and continuity speaks for the velocity across the wall.
    const source = continuity.get(node) as number;
    copyRow(whole, source, carried, row);
    rows.rightSide[row] = whole.rightSide[source];
  });
  return { carried, poisson };
}

/**
 * Factorises a part for many solves. The solver adds `source(node, field)` to the right side of each equation, and
 * writes the part's fields into `values`, which is [node][field] of the whole flow.
 */
export function partSolver(
  support: LocalSupport,
  { rows, sources, fields }: Part,
): (source: (node: number, field: number) => number, values: Float64Array) => void {
  const { nodes, stencils } = support;
  const sites = rowFunctionals(rows, nodes, stencils);
  const matrix = assembleSparse(
    rows,
    stencils,
    sites,
    computeWeights(weightRequest(support, sites.functionals)).values,
  );
  const analysis = analyseSystem(matrix, nodes, fields.length);
  const factors = atSingularNode(nodes, fields.length, () => factorSparse(matrix, analysis, undefined, "double"));
  return (source, values) => {
    const side = rows.rightSide.slice();
    for (let row = 0; row < side.length; row++) {
      if (rows.roles[row] === RowRole.equation) side[row] += source(rows.centres[row], fields[row % fields.length]);
    }
    const solution = factors.solve(side);
    for (let row = 0; row < side.length; row++) values[sources[row]] = solution[row];
  };
}
