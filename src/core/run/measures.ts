import { countOf, type Diagnostic, formatPoint, InputError, WorkbenchError } from "../base/diagnostic.ts";
import { extentOf, type MultiIndex, orderOf, pointAt } from "../base/points.ts";
import { fieldTerms } from "../formula/index.ts";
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

function canDifferentiate({ setup, nodes }: SolvedRun, order: number): boolean {
  try {
    methodOf(setup.method).check(setup.method, order, nodes.dimension);
    return true;
  } catch (error) {
    if (error instanceof WorkbenchError) return false;
    throw error;
  }
}

/** Every field, then every definition. A derivative beyond the method's reach is not a number. */
export function quantitiesAt(run: SolvedRun, sites: Sites): Quantity[] {
  const { model, nodes, scope } = run;
  const { dimension } = nodes;
  const fieldCount = model.fields.length;
  const coordinates = sites === "nodes" ? nodes.coordinates.subarray(0, nodes.count * dimension) : sites;
  const count = coordinates.length / dimension;
  const regions =
    sites === "nodes"
      ? nodes.regions
      : new Int32Array(count).map((_, site) => regionOf(run.domain, nodes, pointAt(sites, dimension, site)));
  const value = new Array<number>(dimension).fill(0);
  const wanted = [value, ...[...model.definitions.values()].flatMap(fieldTerms).map((term) => term.derivative)];
  const sampled = [...new Map(wanted.map((derivative) => [String(derivative), derivative])).values()].filter(
    (derivative) => (sites !== "nodes" || orderOf(derivative) > 0) && canDifferentiate(run, orderOf(derivative)),
  );
  const samples = sampled.length > 0 ? run.discretisation.sample(run.unknowns, sampled, sites) : new Float64Array(0);
  const field = (name: string, derivative: MultiIndex): Float64Array => {
    const index = model.fields.indexOf(name);
    if (sites === "nodes" && orderOf(derivative) === 0) return fieldValues(run, index);
    const slot = sampled.map(String).indexOf(String(derivative));
    if (slot < 0) return new Float64Array(count).fill(Number.NaN);
    return strided(samples, slot * fieldCount + index, sampled.length * fieldCount, count);
  };
  return [
    ...shownFields(model).map((name) => ({ name, values: field(name, value) })),
    ...[...model.definitions].map(([name, formula]) => ({
      name,
      values: scope.evaluate(formula, { count, dimension, coordinates, field }, regions),
    })),
  ];
}

/** A probe outside the domain reads not-a-number, with a warning: the rest of the run is still good. */
export function readProbes(run: SolvedRun): { probes?: Record<string, number>[]; warnings: Diagnostic[] } {
  const { domain, setup } = run;
  const { dimension, bounds } = domain.outline;
  const warnings: Diagnostic[] = [];
  if (setup.probes.length === 0) return { warnings };
  const margin = ON_WALL * extentOf(bounds);
  const inside = setup.probes.filter((point, index) => {
    const path = ["probes", index];
    if (point.length !== dimension) {
      throw new InputError(`A probe needs ${countOf(dimension, "coordinate")}; this one has ${point.length}.`, {
        path,
      });
    }
    if (domain.contains(point) || domain.distance(point, margin) < margin) return true;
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
