import { dot } from "../../base/arrays.ts";
import { formatNumber } from "../../base/diagnostic.ts";
import type { PairLu } from "../../linalg/pair-lu.ts";
import { ComplexSystem, type PreparedRow } from "./complex-system.ts";
import {
  type Answer,
  diameterOf,
  type Expansion,
  type Functional,
  type KernelSystem,
  toPairs,
  UNRELIABLE_ROUND_OFF,
  valueAt,
} from "./kernel-system.ts";
import { fitLaurent, type LaurentFit } from "./laurent.ts";

/** Radii times the largest distance, in the order in which they are tried. All but the Gaussian are singular at 1. */
const RADII = { gaussian: [2.6, 2, 3.3, 1.4, 4.2], other: [0.8, 0.68, 0.88, 0.55, 0.4, 0.94] };
/** With an estimated error below this, no other circle is tried. */
const GOOD_ENOUGH = 1e-8;
const PILOTS = 12;

interface Circle {
  radius: number;
  /** Round the upper half. (re, im) is the squared shape parameter. */
  stations: { re: number; im: number; factors: PairLu }[];
}

/** The samples on a circle of each function that one target stands for. */
type Sampler = (circle: Circle) => (target: PreparedRow) => Float64Array[];

export interface ContourAnswer extends Answer {
  radius: number;
  denominator: number[];
}

/** The circles that hold the shape parameter. */
export function contourRadii(system: KernelSystem, given: number): number[] {
  const diameter = diameterOf(system);
  const radii =
    given > 0
      ? [given]
      : RADII[system.kernel.id === "gaussian" ? "gaussian" : "other"].map((radius) => radius / diameter);
  return radii[0] > system.shape ? radii.filter((radius) => radius > system.shape) : [];
}

/** Wright (2003), appendix B: solves on a circle of complex shape parameters, and continues inwards. */
export class ContourPade implements Expansion {
  readonly label = "Contour-Padé";
  readonly complex: ComplexSystem;
  private readonly system: KernelSystem;
  private readonly radii: readonly number[];
  private readonly count: number;
  private readonly circles = new Map<number, Circle>();

  /** `count` values of the squared shape parameter stand for twice as many of itself, and take half as many solves. */
  constructor(system: KernelSystem, radii: readonly number[], count: number) {
    this.system = system;
    this.complex = new ComplexSystem(system);
    this.radii = radii;
    this.count = count;
  }

  condition(): number {
    return this.circle(this.radii[0]).stations[0].factors.condition();
  }

  residual(data: Float64Array): number {
    const { factors } = this.circle(this.radii[0]).stations[0];
    const side = toPairs(data, this.complex.size);
    return factors.residual(side, factors.solve(side));
  }

  values(data: Float64Array, targets: readonly Functional[]): ContourAnswer {
    const { complex, count } = this;
    const side = toPairs(data, complex.size);
    const row = new Float64Array(2 * complex.size);
    const pilots = [...this.pointsBetween(), ...targets.filter((_, i) => i % Math.ceil(targets.length / PILOTS) === 0)];
    return this.answer(targets, pilots, ({ stations }) => {
      const solutions = stations.map(({ factors }) => factors.solve(side));
      return (target) => {
        const samples = new Float64Array(count + 2);
        stations.forEach(({ re, im }, j) => {
          const solution = solutions[j];
          complex.row(target, re, im, row.fill(0));
          for (let at = 0; at < row.length; at += 2) {
            samples[2 * j] += row[at] * solution[at] - row[at + 1] * solution[at + 1];
            samples[2 * j + 1] += row[at] * solution[at + 1] + row[at + 1] * solution[at];
          }
        });
        return [samples];
      };
    });
  }

  weights(targets: readonly Functional[]): ContourAnswer {
    return this.answer(targets, targets, ({ stations }) => (target) => {
      const samples = this.system.rows.map(() => new Float64Array(this.count + 2));
      stations.forEach(({ re, im, factors }, j) => {
        const weights = factors.solve(this.complex.row(target, re, im), true);
        for (let at = 0; at < 2 * samples.length; at++) samples[at >> 1][2 * j + (at & 1)] = weights[at];
      });
      return samples;
    });
  }

  /** Values on chords between the nodes. At the nodes themselves an interpolant shows no pole. */
  pointsBetween(): Functional[] {
    const { rows, fieldCount } = this.system;
    return Array.from({ length: PILOTS }, (_, i) => {
      const [[from], [to]] = [i / PILOTS, (0.618 * i + 0.45) % 1].map((share) => rows[Math.floor(share * rows.length)]);
      const point = from.point.map((x, axis) => x + 0.382 * (to.point[axis] - x));
      return valueAt(point, i % fieldCount, from.region);
    });
  }

  /** The `pilots` choose the circle and the denominator, which all targets share. */
  private answer(targets: readonly Functional[], pilots: readonly Functional[], sampler: Sampler): ContourAnswer {
    const { complex, system } = this;
    const prepared = pilots.map((pilot) => complex.prepare(pilot));
    const tried: (LaurentFit & { radius: number; sample: ReturnType<Sampler> })[] = [];
    for (const radius of this.radii) {
      const sample = sampler(this.circle(radius));
      const fit = fitLaurent(prepared.flatMap(sample), (system.shape / radius) ** 2);
      tried.push({ ...fit, radius, sample });
      if (fit.error < GOOD_ENOUGH) break;
    }
    const { filter, error, radius, denominator, sample } = tried.reduce((best, own) =>
      own.error < best.error ? own : best,
    );
    const values = targets.flatMap((target) => sample(complex.prepare(target)).map((samples) => dot(filter, samples)));
    const trouble = `Contour-Padé has an error of its own of about ${formatNumber(Math.min(1, error))}: its circle is ill-conditioned too, or too near a pole`;
    return {
      values: Float64Array.from(values),
      roundOff: error,
      trouble: error < UNRELIABLE_ROUND_OFF ? undefined : trouble,
      diverges: system.shape === 0 && denominator.at(-1) === 0,
      radius,
      denominator,
    };
  }

  private circle(radius: number): Circle {
    const { count, complex, circles } = this;
    const stationAt = (j: number): Circle["stations"][number] => {
      const [re, im] = [Math.cos, Math.sin].map((part) => radius ** 2 * part((2 * Math.PI * j) / count));
      return { re, im, factors: complex.factor(re, im) };
    };
    if (!circles.has(radius))
      circles.set(radius, { radius, stations: Array.from({ length: count / 2 + 1 }, (_, j) => stationAt(j)) });
    return circles.get(radius) as Circle;
  }
}
