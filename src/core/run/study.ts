import { applicableSettings, type Choice, entryOf } from "../base/choice.ts";
import { InputError } from "../base/diagnostic.ts";
import { nearestWord } from "../base/nearest-word.ts";
import { dimensionOf } from "../geometry/shapes.ts";
import { GENERATORS } from "../nodes/generators.ts";
import { changeSetting, hasSpacingPattern } from "../setup/edit.ts";
import { readSetup } from "../setup/read.ts";
import type { Setup, Study } from "../setup/setup.ts";
import { MAX_STENCIL } from "../stencils/rules.ts";
import { methodOf } from "../weights/methods.ts";
import { monomialCount } from "../weights/polynomials.ts";
import type { ErrorNorms, StudyPoint, StudyReport } from "./results.ts";

export type StudyKind = "convergence" | "shape" | "stencil" | "adaptive";

/** The sweep whose values count rounds of adaptive refinement. */
export const ADAPT = "adapt";
export const MOST_ROUNDS = 20;

export const STUDIES: readonly (Choice & { id: StudyKind })[] = [
  { id: "convergence", label: "Convergence", advice: "Error against spacing, with the fitted order." },
  { id: "shape", label: "Shape", advice: "Error and condition number against the shape parameter." },
  { id: "stencil", label: "Stencil size", advice: "Error against the number of nodes in a stencil." },
  {
    id: "adaptive",
    label: "Adapt",
    advice: "Refines where the estimated error is made, and compares that with even nodes.",
  },
];

const KIND_OF_SWEEP = new Map<string, StudyKind>([
  ["nodes.count", "convergence"],
  ["nodes.spacing", "convergence"],
  ["method.shape", "shape"],
  ["method.stencil", "stencil"],
  [ADAPT, "adaptive"],
]);

export function studyKind({ sweep }: Pick<Study, "sweep">): StudyKind | undefined {
  return KIND_OF_SWEEP.get(sweep);
}

/** `count` values in geometric steps, rounded to two digits. */
function geometric(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => Number((from * (to / from) ** (i / (count - 1))).toPrecision(2)));
}

/** By dimension: the least and the greatest node count of a convergence study, and how many. */
const COUNT_RANGES = {
  local: [
    [20, 320, 5],
    [500, 16000, 6],
    [1000, 8000, 4],
  ],
  global: [
    [10, 80, 4],
    [100, 1600, 5],
    [300, 2400, 4],
  ],
};

export function defaultStudy(setup: Setup, kind: StudyKind): Study {
  const { method } = setup;
  const entry = methodOf(method);
  const dimension = dimensionOf(setup.domain);
  const { isLattice } = entryOf(GENERATORS, setup.nodes.type);
  if (
    (setup.nodes.type === "given" && (kind === "convergence" || kind === "adaptive")) ||
    (isLattice && kind === "adaptive")
  ) {
    throw new InputError(
      isLattice ? "A lattice cannot be refined in one place." : "Imported nodes cannot be refined.",
      {
        path: ["nodes", "type"],
        hint: "Choose the quasi-uniform nodes.",
      },
    );
  }
  if (kind === "adaptive" && setup.analysis.type === "interpolation")
    throw new InputError("Refinement follows the error at the nodes, where an interpolant has none.", {
      path: ["analysis"],
    });
  if (kind === "adaptive")
    return { sweep: ADAPT, values: Array.from({ length: dimension === 3 ? 3 : 7 }, (_, round) => round) };
  if (kind === "convergence") {
    const [from, to, count] = COUNT_RANGES[entry.reach][dimension - 1];
    return { sweep: "nodes.count", values: geometric(from, to, count) };
  }
  if (kind === "shape") {
    if (method.shape === undefined && method.scaling !== undefined) {
      throw new InputError("The shape parameter is chosen by a rule, so it cannot be swept.", {
        path: ["method", "scaling"],
        hint: "Make it relative or absolute.",
      });
    }
    if (method.shape === undefined) {
      throw new InputError(`${method.kernel ? "A polyharmonic kernel" : entry.label} has no shape parameter.`, {
        path: ["method", method.kernel ? "kernel" : "type"],
        hint: "Choose a Gaussian or a multiquadric kernel.",
      });
    }
    const top = method.scaling === "absolute" ? Math.max(10, 10 ** Math.ceil(Math.log10(method.shape) + 0.3)) : 10;
    return { sweep: "method.shape", values: geometric(top, top / (entry.reach === "local" ? 1e3 : 1e4), 25) };
  }
  if (method.stencil === undefined) {
    throw new InputError(`${entry.label} is global, so it has no stencil size.`, {
      path: ["method", "type"],
      hint: "Choose RBF-FD or GFDM.",
    });
  }
  const least = monomialCount(Math.max(2, method.degree ?? 2), dimension);
  const sizes = geometric(least + 1, Math.max(40, 5 * least), 12).map((size) =>
    Math.min(MAX_STENCIL, Math.round(size)),
  );
  return { sweep: "method.stencil", values: [...new Set(sizes)] };
}

function sweepsOf(setup: Setup): string[] {
  const entries = { method: methodOf(setup.method), nodes: entryOf(GENERATORS, setup.nodes.type) };
  const settings = (["method", "nodes"] as const).flatMap((section) =>
    applicableSettings(entries[section], setup[section])
      .filter((setting) => setting.kind === "number")
      .map((setting) => `${section}.${setting.key}`),
  );
  const parameters = Object.keys(setup.parameters).map((name) => `parameters.${name}`);
  const sizes =
    setup.nodes.type === "given" ? [] : ["nodes.count", ...(hasSpacingPattern(setup) ? [] : ["nodes.spacing"])];
  return [...sizes, ...settings, ...parameters];
}

/** The setup of one point of a sweep. */
export function withSweepValue(setup: Setup, sweep: string, value: number): Setup {
  const known = sweepsOf(setup);
  if (!known.includes(sweep)) {
    throw new InputError(`This setup has no number "${sweep}" to sweep.`, {
      path: ["study", "sweep"],
      hint: `Did you mean "${nearestWord(sweep, known)}"? The choices are: ${known.join(", ")}.`,
    });
  }
  const [section, key] = sweep.split(".");
  if (section === "method" || section === "nodes") return readSetup(changeSetting(setup, section, key, value));
  const given = setup.parameters[key];
  return {
    ...setup,
    parameters: { ...setup.parameters, [key]: typeof given === "object" ? { ...given, value } : value },
  };
}

export function withSpots(setup: Setup, spots: number[][]): Setup {
  const { spots: _earlier, ...nodes } = setup.nodes;
  return { ...setup, nodes: spots.length > 0 ? { ...nodes, spots } : nodes };
}

/** The setup of a point that a study has measured. */
export function withStudyPoint(setup: Setup, sweep: string, point: StudyPoint): Setup {
  return sweep === ADAPT ? withSpots(setup, point.spots ?? []) : withSweepValue(setup, sweep, point.value);
}

/** Equal for setups whose open study gives the same points. */
export function studyKey(setup: Setup): string {
  const { study } = setup;
  let neutral = setup;
  try {
    if (study)
      neutral = study.sweep === ADAPT ? withSpots(setup, []) : withSweepValue(setup, study.sweep, study.values[0]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const { title: _title, description: _description, view: _view, lab: _lab, ...rest } = neutral;
  return JSON.stringify(rest);
}

/** The least-squares slope of log(error) against log(spacing); not a number with fewer than two spacings. */
export function fittedOrder(spacings: readonly number[], errors: readonly number[]): number {
  const x = spacings.map(Math.log);
  const mean = x.reduce((sum, value) => sum + value, 0) / x.length;
  const covariance = x.reduce((sum, value, i) => sum + (value - mean) * Math.log(errors[i]), 0);
  return new Set(x).size < 2 ? Number.NaN : covariance / x.reduce((sum, value) => sum + (value - mean) ** 2, 0);
}

export function summariseStudy(sweep: string, points: StudyPoint[]): StudyReport {
  const usable = points.flatMap(({ reliable, error, spacing }) =>
    reliable && error && spacing ? [{ error, spacing }] : [],
  );
  if (studyKind({ sweep }) !== "convergence" || usable.length < 2) return { sweep, points };
  const orders = Object.keys(usable[0].error).flatMap((field): [string, ErrorNorms][] => {
    const orderIn = (norm: keyof ErrorNorms): number =>
      fittedOrder(
        usable.map(({ spacing }) => spacing),
        usable.map(({ error }) => error[field][norm]),
      );
    const order = { max: orderIn("max"), rms: orderIn("rms") };
    return Number.isFinite(order.max + order.rms) ? [[field, order]] : [];
  });
  return { sweep, points, ...(orders.length > 0 && { order: Object.fromEntries(orders) }) };
}
