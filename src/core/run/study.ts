import type { Choice } from "../base/choice.ts";
import { InputError } from "../base/diagnostic.ts";
import type { Setup, Study } from "../setup/setup.ts";
import { applyChanges, rebaseVariant } from "../setup/variants.ts";
import { convergenceOf } from "./extrapolate.ts";
import type { ErrorNorms, StudyPoint, StudyReport } from "./results.ts";
import type { StudyKind } from "./study-defaults.ts";
import { curveSetups, exactSubject, jobSetup, sweptChanges, variantsOf } from "./study-plan.ts";
import { subjectsOf } from "./subjects.ts";
import { ADAPT } from "./sweeps.ts";

export { defaultStudy, type StudyKind } from "./study-defaults.ts";
export { ADAPT };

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

/** Those that the page folds away. */
export const FURTHER_STUDIES: readonly (Choice & { id: StudyKind })[] = [
  { id: "heat-map", label: "Heat map", advice: "Error over two settings: at first, shape and stencil size." },
  { id: "seeds", label: "Spread over seeds", advice: "Convergence on several random node sets." },
  { id: "time", label: "Error against time", advice: "What accuracy a second buys, as the nodes are refined." },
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

/** The setup of one point of a sweep. */
export function withSweepValue(setup: Setup, sweep: string, value: number): Setup {
  return jobSetup(setup, sweep, { value });
}

export function withSpots(setup: Setup, spots: number[][]): Setup {
  const { spots: _earlier, ...nodes } = setup.nodes;
  return { ...setup, nodes: spots.length > 0 ? { ...nodes, spots } : nodes };
}

/** The setup that shows a measured point. Every curve of the study keeps its meaning. */
export function withStudyPoint(setup: Setup, sweep: string, point: StudyPoint): Setup {
  if (sweep === ADAPT) return withSpots(setup, point.spots ?? []);
  const { study, compare } = setup;
  const loaded = jobSetup(setup, sweep, point);
  if (point.variant === undefined || !study) return loaded;
  const swept = sweptChanges(study, point);
  if (study.variants) {
    const variants = study.variants.map((variant) => rebaseVariant(variant, setup, loaded, Object.keys(swept)));
    return { ...loaded, study: { ...study, variants } };
  }
  // The compared variants are all on screen, so all of them move to the point.
  const { setup: moved, unused } = applyChanges(setup, swept);
  const variants = (compare?.variants ?? []).map(({ label, set }) => {
    const own = Object.entries(swept).filter(([path]) => Object.hasOwn(set, path) || unused.includes(path));
    const applying = own.filter(([path, value]) => applyChanges(moved, { ...set, [path]: value }).unused.length === 0);
    return { label, set: { ...set, ...Object.fromEntries(applying) } };
  });
  return { ...moved, compare: { variants } };
}

/** Equal for setups whose open study gives the same points. */
export function studyKey(setup: Setup): string {
  const { study } = setup;
  const variants = variantsOf(setup);
  const needs = study?.subject && subjectsOf(setup).find(({ path }) => path === study.subject)?.needs;
  const firstRun = (variant?: number): unknown => {
    let [neutral, faulty] = [setup, false];
    try {
      const place = { variant, second: study?.second?.values[0], seed: study?.seeds?.[0] };
      if (study?.sweep === ADAPT) neutral = withSpots(setup, []);
      else if (study) neutral = jobSetup(setup, study.sweep, { ...place, value: study.values[0] });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faulty = true;
    }
    const {
      title: _title,
      description: _text,
      view,
      study: _study,
      compare: _compare,
      lab: _lab,
      cuts: _cuts,
      integrals: _integrals,
      ...rest
    } = neutral;
    // Every mode has the same list of eigenvalues.
    const mode = [study?.subject?.startsWith("eigenvalues") ? undefined : view.mode, view.wave];
    return [{ ...rest, ...needs }, ...mode, faulty && variants];
  };
  const curves = variants.length === 0 ? [firstRun()] : variants.map((_, index) => firstRun(index));
  return JSON.stringify([{ ...study, variants: variants.length, exact: undefined }, curves], sortedKeys);
}

/** Reading a setup puts its keys in the schema's order, which an edit need not keep. */
function sortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([first], [second]) => (first < second ? -1 : 1)));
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

/** The true value of the subject at one point of the study, where it is given. */
export function exactAt(setup: Setup & { study: Study }, point: StudyPoint): number | undefined {
  const { sweep, exact } = setup.study;
  return exactSubject(typeof exact !== "string" || sweep === ADAPT ? setup : jobSetup(setup, sweep, point));
}

/** What the open study's points say. With `isWhole` false no order is fitted, since it would pass for the whole's. */
export function reportStudy(setup: Setup & { study: Study }, points: StudyPoint[], isWhole = true): StudyReport {
  const { sweep, second, seeds, against, subject } = setup.study;
  const orderOf = (variant?: number): Pick<StudyReport, "order" | "convergence"> => {
    const own = isWhole && !second ? points.filter((point) => point.variant === variant) : [];
    const { order } = summariseStudy(sweep, own);
    const runs = own.flatMap(({ reliable, subject: value, spacing, value: level }) =>
      reliable && value !== undefined && spacing ? [{ value, spacing, level }] : [],
    );
    const converges = runs.length > 0 && studyKind({ sweep }) === "convergence";
    const convergence = converges && convergenceOf(runs, exactSubject(curveSetups(setup)[variant ?? 0]));
    return { ...(order && { order }), ...(convergence && { convergence }) };
  };
  const variants = variantsOf(setup).map((variant, index) => ({ ...variant, ...orderOf(index) }));
  return {
    sweep,
    ...(second && { second: second.sweep }),
    ...(seeds && { seeds }),
    ...(against && { against }),
    ...(subject && { subject }),
    ...(variants.length > 0 && { variants }),
    points,
    ...orderOf(),
  };
}
