import { concatenate, range } from "../base/arrays.ts";
import { countOf, type Diagnostic, formatPoint, InputError, WorkbenchError } from "../base/diagnostic.ts";
import { extentOf, type MultiIndex, orderOf, pointAt } from "../base/points.ts";
import { type Expression, fieldTerms, usesNormal } from "../formula/index.ts";
import { regionOf } from "../nodes/node-set.ts";
import type { Sites } from "../solve/discretisation.ts";
import { shownFields } from "../system/model.ts";
import { methodOf } from "../weights/methods.ts";
import type { ErrorNorms } from "./results.ts";
import type { SolvedRun } from "./run.ts";

export interface Quantity {
  name: string;
  values: Float64Array;
}

/** A probe this near the wall, as a share of the domain's size, is on it. */
const ON_WALL = 1e-4;

function strided(values: Float64Array, start: number, stride: number, count: number): Float64Array {
  const picked = new Float64Array(count);
  for (let i = 0; i < count; i++) picked[i] = values[start + i * stride];
  return picked;
}

/** At the wall and interior nodes. */
export function fieldValues({ values, rows, nodes }: SolvedRun, field: number): Float64Array {
  return strided(values, field, rows.fieldCount, nodes.count);
}

export function difference(first: Float64Array, second: Float64Array): Float64Array {
  return first.map((value, i) => value - second[i]);
}

export function normsOf(errors: Float64Array): ErrorNorms {
  let max = 0;
  let squares = 0;
  for (const error of errors) {
    max = Math.max(max, Math.abs(error));
    squares += error * error;
  }
  return { max, rms: Math.sqrt(squares / errors.length) };
}

/** By field, for those that have an exact solution; undefined if none has. */
export function trueErrors(run: SolvedRun): Record<string, ErrorNorms> | undefined {
  const entries = run.exact.flatMap((exact, field) =>
    exact ? [[run.model.fields[field], normsOf(difference(fieldValues(run, field), exact))] as const] : [],
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function canDifferentiate({ setup, nodes }: SolvedRun, order: number): boolean {
  try {
    methodOf(setup.method).check(setup.method, order, nodes.dimension);
    return true;
  } catch (error) {
    if (error instanceof WorkbenchError) return false;
    throw error;
  }
}

/** More about points between the nodes. */
export interface Placement {
  /** Per point: the node whose stencil and material it takes. */
  hosts: Int32Array;
  /** Interleaved, for points on a wall. */
  normals?: Float64Array;
}

/** Points are read this many at a time, which bounds the memory of their weights. */
const BATCH = 20_000;

/** By derivative: its values at some sites, for each field. */
type Derivatives = Map<string, Float64Array[]>;

/** By solution, those at the nodes, so that another formula of the same derivatives needs no new weights. */
const nodalDerivatives = new WeakMap<Float64Array, Derivatives>();

function derivativesAt(run: SolvedRun, wanted: readonly MultiIndex[], sites: Sites, hosts?: Int32Array): Derivatives {
  const { discretisation, unknowns, nodes } = run;
  const { fieldCount } = run.rows;
  const { dimension } = nodes;
  const known: Derivatives = (sites === "nodes" && nodalDerivatives.get(unknowns)) || new Map();
  const perField = (read: (field: number) => Float64Array): Float64Array[] =>
    Array.from({ length: fieldCount }, (_, field) => read(field));
  if (sites === "nodes") {
    nodalDerivatives.set(unknowns, known);
    known.set(
      String(new Array(dimension).fill(0)),
      perField((field) => fieldValues(run, field)),
    );
  }
  const missing = [...new Map(wanted.map((derivative) => [String(derivative), derivative])).values()].filter(
    (derivative) => !known.has(String(derivative)) && canDifferentiate(run, orderOf(derivative)),
  );
  if (missing.length === 0) return known;
  const count = sites === "nodes" ? nodes.count : sites.length / dimension;
  const batches = sites === "nodes" ? [discretisation.sample(unknowns, missing, sites)] : [];
  for (let start = 0; sites !== "nodes" && start < count; start += BATCH) {
    const points = sites.subarray(start * dimension, (start + BATCH) * dimension);
    batches.push(discretisation.sample(unknowns, missing, points, hosts?.subarray(start, start + BATCH)));
  }
  const samples = concatenate(batches);
  missing.forEach((derivative, slot) => {
    known.set(
      String(derivative),
      perField((field) => strided(samples, slot * fieldCount + field, missing.length * fieldCount, count)),
    );
  });
  return known;
}

/** Expanded formulas of the fields. A derivative beyond the method's reach is not a number. */
export function evaluateAt(
  run: SolvedRun,
  formulas: readonly Expression[],
  sites: Sites,
  { hosts, normals }: Partial<Placement> = {},
): Float64Array[] {
  const { model, nodes, scope } = run;
  const { dimension } = nodes;
  const coordinates = sites === "nodes" ? nodes.coordinates.subarray(0, nodes.count * dimension) : sites;
  const count = coordinates.length / dimension;
  const regionAt = (site: number): number =>
    hosts ? nodes.regions[hosts[site]] : regionOf(run.domain, nodes, pointAt(coordinates, dimension, site));
  const regions = sites === "nodes" ? nodes.regions : range(0, count).map(regionAt);
  const wanted = formulas.flatMap(fieldTerms).map(({ derivative }) => derivative);
  const derivatives = derivativesAt(run, wanted, sites, hosts);
  const field = (name: string, derivative: MultiIndex): Float64Array =>
    derivatives.get(String(derivative))?.[model.fields.indexOf(name)] ?? new Float64Array(count).fill(Number.NaN);
  return formulas.map((formula) => scope.evaluate(formula, { count, dimension, coordinates, normals, field }, regions));
}

/** Every field, then every definition that has a value inside the domain. */
export function namedQuantities({ model, nodes }: SolvedRun): Map<string, Expression> {
  const derivative = new Array<number>(nodes.dimension).fill(0);
  return new Map([
    ...shownFields(model).map((field): [string, Expression] => [field, { kind: "field", field, derivative }]),
    ...[...model.definitions].filter(([, formula]) => !usesNormal(formula)),
  ]);
}

export function quantitiesAt(run: SolvedRun, sites: Sites): Quantity[] {
  const named = namedQuantities(run);
  const values = evaluateAt(run, [...named.values()], sites);
  return [...named.keys()].map((name, index) => ({ name, values: values[index] }));
}

/** Inside the domain, or on its wall. */
export function isOnDomain({ domain }: SolvedRun, point: readonly number[]): boolean {
  const margin = ON_WALL * extentOf(domain.outline.bounds);
  return domain.contains(point) || domain.distance(point, margin) < margin;
}

/** A probe outside the domain reads not-a-number, with a warning: the rest of the run is still good. */
export function readProbes(run: SolvedRun): { probes?: Record<string, number>[]; warnings: Diagnostic[] } {
  const { domain, setup } = run;
  const { dimension } = domain.outline;
  const warnings: Diagnostic[] = [];
  if (setup.probes.length === 0) return { warnings };
  const inside = setup.probes.filter((point, index) => {
    const path = ["probes", index];
    if (point.length !== dimension) {
      throw new InputError(`A probe needs ${countOf(dimension, "coordinate")}; this one has ${point.length}.`, {
        path,
      });
    }
    if (isOnDomain(run, point)) return true;
    const message = `The probe at ${formatPoint(point)} is outside the domain, so it has no value.`;
    warnings.push({ message, at: point, path, hint: "Move it inside." });
    return false;
  });
  const quantities = quantitiesAt(run, Float64Array.from(inside.flat()));
  const probes = setup.probes.map((point) => {
    const site = inside.indexOf(point);
    return Object.fromEntries(quantities.map(({ name, values }) => [name, values[site] ?? Number.NaN]));
  });
  return { probes, warnings };
}
