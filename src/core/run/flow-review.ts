import { range } from "../base/arrays.ts";
import { type Diagnostic, formatNumber, formatPoint, InputError } from "../base/diagnostic.ts";
import { extentOf, type MultiIndex, pointAt } from "../base/points.ts";
import type { Expression } from "../formula/index.ts";
import { quadratureWeights, triangulate } from "../nodes/triangulate.ts";
import type { Floating } from "../solve/floating.ts";
import type { LinearSystem } from "../solve/linear-system.ts";
import { NotConverged } from "../solve/nonlinear.ts";
import { reviewGrowth } from "../solve/review-growth.ts";
import { NodeSample } from "../system/evaluate-at.ts";
import { guessFrom } from "../system/first-guess.ts";
import { type Flow, inertiaOf, velocitySlots } from "../system/flow/rewrite.ts";
import { type Iterate, iterateAt } from "../system/iterate.ts";
import { buildRows, coefficientsAt, RowRole } from "../system/rows.ts";
import type { Prepared } from "./linear-stages.ts";
import type { Posed } from "./posed-stages.ts";

/** Shares of the inflow. An enclosed flow out of balance by more than the first is refused. */
const INCOMPATIBLE = 0.1;
const LEAKY = 0.03;
/** The mean size of the divergence over that of the gradient. On random polygons the error is 2 to 17 times as large. */
const DIVERGENT = 0.008;
const CELL_REYNOLDS_LIMIT = 20;
/** A speed below this share of what the pressure could drive across one spacing is noise, as in a fluid at rest. */
const NOISE = 1e-4;

class NetInflow extends InputError {}

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))} %`;

/** A solved flow at its wall and interior nodes. */
class FlowReading {
  readonly posed: Posed;
  readonly flow: Flow;
  /** They sum to the domain's measure. */
  readonly volumes: Float64Array;
  readonly speeds: Float64Array;
  readonly viscosities: Float64Array;
  /** Per node, the speed that is as good as none. */
  readonly noise: Float64Array;
  private readonly sample: NodeSample;

  constructor(posed: Posed, iterate: Iterate) {
    const { nodes, scope, domain, model } = posed;
    const all = range(0, nodes.count);
    this.posed = posed;
    this.flow = model.flow as Flow;
    const { symbols, velocity, viscosity, pressure } = this.flow;
    this.sample = new NodeSample(nodes, all, scope, undefined, iterate);
    const weights = quadratureWeights(nodes, triangulate(domain, nodes));
    const total = weights.reduce((a, b) => a + b);
    this.volumes = weights.map((weight) => (weight * domain.measure) / total);
    this.speeds = this.values(symbols.apply("hypot", ...velocity.map((name) => symbols.leaf(name))));
    this.viscosities = this.values(viscosity).map(Math.abs);
    const levels = iterateAt(iterate, pressure, symbols.index(), all).sort();
    const span = levels[levels.length - 1] - levels[0] + 1e-6 * Math.abs(levels[0]);
    this.noise = this.viscosities.map((value, node) => (NOISE * span * nodes.spacing[node]) / value);
  }

  values(formula: Expression): Float64Array {
    return this.sample.values(formula, "The flow", this.flow.continuity.path);
  }
}

/** Each side's share of the wall. In 3-D it is a node's cell at its spacing, scaled to the area of its part. */
function sideAreas({ nodes, domain }: Posed): Float64Array {
  const { wall, dimension, spacing } = nodes;
  const areas = new Float64Array(wall.sideParts.length);
  for (let node = 0; node < nodes.wallCount; node++) {
    const [first, end] = wall.sideOffsets.subarray(node, node + 2);
    areas.fill(spacing[node] ** (dimension - 1) / 2 ** (end - first - 1), first, end);
  }
  const scales = domain.outline.parts.map(() => ({ own: 0, summed: 0 }));
  for (const { part, points, triangles } of domain.outline.pieces) {
    const step = (from: number, to: number): number[] =>
      pointAt(points, dimension, to).map((value, axis) => value - points[from * dimension + axis]);
    if (!triangles) for (let i = 1; i < points.length / 2; i++) scales[part].own += Math.hypot(...step(i - 1, i));
    for (let at = 0; triangles && at < triangles.length; at += 3) {
      const [[a, b, c], [d, e, f]] = [1, 2].map((corner) => step(triangles[at], triangles[at + corner]));
      scales[part].own += Math.hypot(b * f - c * e, c * d - a * f, a * e - b * d) / 2;
    }
  }
  wall.sideParts.forEach((part, side) => {
    scales[part].summed += areas[side];
  });
  return areas.map((area, side) => (area * scales[wall.sideParts[side]].own) / scales[wall.sideParts[side]].summed);
}

/**
 * What enters and leaves some nodes' piece of the domain, sources included, and the share by which the two differ beyond
 * doubt. The doubt is the flow through corners, where the velocity belongs to neither side.
 */
function massBalance(
  reading: FlowReading,
  members: Iterable<number>,
): { inflow: number; outflow: number; share: number } {
  const { posed, flow, volumes, speeds, noise } = reading;
  const { wall, wallCount, dimension } = posed.nodes;
  const { symbols, velocity, divergence } = flow;
  const areas = sideAreas(posed);
  const components = velocity.map((name) => reading.values(symbols.leaf(name)));
  const plain = symbols.sum((axis) => symbols.leaf(velocity[axis], axis));
  const sinks = reading.values(symbols.apply("-", divergence, plain));
  let [inflow, outflow, doubt] = [0, 0, 0];
  const add = (flux: number): void => {
    if (flux > 0) outflow += flux;
    else inflow -= flux;
  };
  for (const node of members) {
    add(sinks[node] * volumes[node]);
    if (node >= wallCount) continue;
    const [first, end] = wall.sideOffsets.subarray(node, node + 2);
    for (let side = first; side < end; side++) {
      const normal = pointAt(wall.sideNormals, dimension, side);
      const across = areas[side] * normal.reduce((sum, value, axis) => sum + value * components[axis][node], 0);
      if (!posed.domain.outline.parts[wall.sideParts[side]].role) add(across);
      doubt += (end - first > 1 ? Math.abs(across) : 0) + areas[side] * (NOISE * speeds[node] + noise[node]);
    }
  }
  const excess = Math.abs(outflow - inflow) - doubt;
  return { inflow, outflow, share: excess > 0 ? excess / Math.max(inflow, outflow) : 0 };
}

/** Where no wall is open, the given velocities must balance by themselves. */
function reviewEnclosed(reading: FlowReading, floating: readonly Floating[]): Diagnostic[] {
  const { model, nodes } = reading.posed;
  const pressure = model.fields.indexOf(reading.flow.pressure);
  return floating
    .filter(({ field }) => field === pressure)
    .flatMap((piece) => {
      const { inflow, outflow, share } = massBalance(reading, piece.nodes);
      if (share < LEAKY) return [];
      const at =
        piece.nodes.length < nodes.count ? pointAt(nodes.coordinates, nodes.dimension, piece.nodes[0]) : undefined;
      const where = at ? ` of the piece at ${formatPoint(at)}` : "";
      const fact = `The walls${where} let ${formatNumber(inflow)} in and ${formatNumber(outflow)} out`;
      const details = {
        at,
        path: ["problem", "boundary"],
        hint: "Make one wall an outflow, or balance the given velocities. If they do balance, use finer nodes.",
      };
      if (share > INCOMPATIBLE) throw new NetInflow(`${fact}, which no incompressible flow can do.`, details);
      return [{ message: `${fact}, so the difference was spread over the domain.`, ...details }];
    });
}

function reviewMass(reading: FlowReading): Diagnostic[] {
  const { posed, flow, volumes, noise } = reading;
  const { nodes } = posed;
  const { symbols, velocity } = flow;
  const divergences = reading.values(flow.divergence);
  const slopes = velocity.flatMap((name) => symbols.axes.map((axis) => symbols.leaf(name, axis)));
  const gradients = reading.values(symbols.apply("hypot", ...slopes));
  const extent = extentOf(posed.domain.outline.bounds);
  let [lost, whole, worst] = [0, 0, 0];
  volumes.forEach((volume, node) => {
    lost += volume * Math.abs(divergences[node]);
    whole += volume * (gradients[node] + reading.speeds[node] / extent + noise[node] / nodes.spacing[node]);
    if (volume * Math.abs(divergences[node]) > volumes[worst] * Math.abs(divergences[worst])) worst = node;
  });
  const at = pointAt(nodes.coordinates, nodes.dimension, worst);
  const details = { at, path: ["nodes"], hint: `Use a finer spacing, above all near ${formatPoint(at)}.` };
  const { inflow, outflow, share } = massBalance(reading, range(0, nodes.count));
  if (share > LEAKY) {
    const message = `Mass is not conserved on these nodes: ${formatNumber(inflow)} flows in and ${formatNumber(outflow)} out.`;
    return [{ message, ...details }];
  }
  if (!(lost > DIVERGENT * whole)) return [];
  const message = `Mass is poorly conserved on these nodes: the divergence is ${percent(lost / whole)} of the velocity's gradient, and the velocity may be off by ten times that.`;
  return [{ message, ...details }];
}

/** The momentum equations have a cell Reynolds number, and that of a field carried along a cell Péclet number. */
function reviewConvection(reading: FlowReading): Diagnostic[] {
  const { posed, flow, speeds } = reading;
  const { nodes, model } = posed;
  const { symbols } = flow;
  return [flow.velocity[0], ...flow.others].flatMap((name, index) => {
    const { residual, path } = model.equations[model.fields.indexOf(name)];
    const diffusion = reading.values(symbols.slope(residual, symbols.leaf(name, 1, 1)));
    const numbers = reading
      .values(inertiaOf(residual, name, flow))
      .map((inertia, node) => Math.abs((inertia * speeds[node] * nodes.spacing[node]) / diffusion[node]) || 0);
    const worst = numbers.reduce((best, value, node) => (value > numbers[best] ? node : best), 0);
    if (numbers[worst] <= CELL_REYNOLDS_LIMIT) return [];
    const at = pointAt(nodes.coordinates, nodes.dimension, worst);
    const subject = index === 0 ? "Reynolds number" : `Péclet number of ${name}`;
    const message = `The cell ${subject} is ${formatNumber(numbers[worst])} at ${formatPoint(at)}, so thin layers slip between the nodes and the result may be far off.`;
    return [{ message, at, path, hint: "Use a finer spacing, or a slower flow." }];
  });
}

/** Says where a wall's conditions were read otherwise than written. */
function reviewWalls({ model, walls, rows }: Posed, { walls: read, pressure }: Flow): Diagnostic[] {
  const slots = velocitySlots(model);
  const level = model.fields.indexOf(pressure);
  const open = new Set<string | undefined>();
  rows.rightSide.forEach((_, row) => {
    const field = row % rows.fieldCount;
    if (rows.roles[row] !== RowRole.condition || !slots.includes(field)) return;
    if (rows.coefficients[coefficientsAt(rows, row, level)] !== 0)
      open.add(walls.held[rows.centres[row]][field][0].key);
  });
  return [...read].flatMap(([key, { notes, assumesPressure }]) => {
    if (!assumesPressure || !open.has(key)) return notes;
    const message = `Nothing on "${key}" gives the velocity across it or the pressure, so it is taken as open, at ${pressure} = 0.`;
    return [
      {
        message,
        path: ["problem", "boundary", key],
        hint: `Add the condition ${pressure} = 0 or another value, or choose the Outflow template.`,
      },
    ];
  });
}

/** `reviewGrowth` of the speed, with the pressure counted as the speed that it would drive across the domain. */
function reviewSize({ posed, flow, viscosities, speeds }: FlowReading): Diagnostic[] {
  const { model, domain, nodes, rows } = posed;
  const pressure = model.fields.indexOf(flow.pressure);
  const unit = viscosities.reduce((a, b) => Math.max(a, b)) / extentOf(domain.outline.bounds);
  const width = rows.derivatives.length;
  const coefficients = rows.coefficients.map((value, i) =>
    Math.floor(i / width) % rows.fieldCount === pressure ? value * unit : value,
  );
  return reviewGrowth({ ...rows, coefficients }, domain, nodes, speeds);
}

/**
 * Collocation does not conserve mass by construction, so a flow is checked. Refuses an inflow that cannot leave.
 * `sample` reads the solution at the posed nodes, as [node][derivative][field].
 */
export function reviewFlowAt(
  posed: Posed,
  floating: readonly Floating[],
  sample: (derivatives: MultiIndex[]) => Float64Array,
): Diagnostic[] {
  const { model, rows } = posed;
  const { derivatives } = rows;
  const reading = new FlowReading(posed, { derivatives, fields: model.fields, samples: sample(derivatives) });
  const enclosed = model.manufactured ? [] : reviewEnclosed(reading, floating);
  return [
    ...reviewWalls(posed, reading.flow),
    ...(model.manufactured || enclosed.length > 0 ? enclosed : reviewMass(reading)),
    ...reviewConvection(reading),
    ...(model.manufactured ? [] : reviewSize(reading)),
  ];
}

export function reviewFlow(
  posed: Posed,
  { rows, floating, discretisation }: LinearSystem,
  unknowns: Float64Array,
): Diagnostic[] {
  return reviewFlowAt({ ...posed, rows }, floating, (derivatives) =>
    discretisation.sample(unknowns, derivatives, "nodes"),
  );
}

/** An inflow that cannot leave may be why an iteration failed. The creeping flow shows it, and it is then the error. */
export async function explainFlowFailure({ posed, factorise }: Prepared, error: unknown): Promise<never> {
  const { model, nodes, walls, scope, rows } = posed;
  if (!model.flow || !(error instanceof NotConverged)) throw error;
  try {
    const system = await factorise(buildRows(model, nodes, walls, scope, guessFrom({}, posed, rows.derivatives)));
    reviewFlow(posed, system, system.solveFor(system.rows.rightSide));
  } catch (other) {
    if (other instanceof NetInflow) throw other;
  }
  throw error;
}
