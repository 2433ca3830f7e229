import { entryOf } from "../base/choice.ts";
import { InputError } from "../base/diagnostic.ts";
import { dimensionOf } from "../geometry/shapes.ts";
import { GENERATORS } from "../nodes/generators.ts";
import type { Setup, Study } from "../setup/setup.ts";
import type { Variant } from "../setup/variant-schema.ts";
import { MAX_STENCIL } from "../stencils/rules.ts";
import { reachesZero } from "../weights/flat/settings.ts";
import { methodOf } from "../weights/methods.ts";
import { monomialCount } from "../weights/polynomials.ts";
import { stableVariants } from "./stable-variants.ts";
import { curveSetups, requireSeed, studySweepables } from "./study-plan.ts";
import { ADAPT, findSweepable, spreadValues } from "./sweeps.ts";

export type StudyKind = "convergence" | "shape" | "stencil" | "adaptive" | "heat-map" | "seeds" | "time";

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

function requireRefinable({ nodes }: Setup, isAdaptive: boolean): void {
  const { isLattice } = entryOf(GENERATORS, nodes.type);
  if (nodes.type !== "given" && !(isLattice && isAdaptive)) return;
  throw new InputError(isLattice ? "A lattice cannot be refined in one place." : "Imported nodes cannot be refined.", {
    path: ["nodes", "type"],
    hint: "Choose the quasi-uniform nodes.",
  });
}

function convergenceStudy(curves: Setup[]): Study {
  requireRefinable(curves[0], false);
  const reach = curves.some(({ method }) => methodOf(method).reach === "global") ? "global" : "local";
  const [from, to, count] = COUNT_RANGES[reach][dimensionOf(curves[0].domain) - 1];
  return { sweep: "nodes.count", values: geometric(from, to, count) };
}

function shapeSweep(curves: Setup[], count: number): Study {
  const { method } = curves.find((curve) => curve.method.shape !== undefined) ?? curves[0];
  const entry = methodOf(method);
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
  return { sweep: "method.shape", values: geometric(top, top / (entry.reach === "local" ? 1e3 : 1e4), count) };
}

/** `bases` are ways to compute one method, one curve each. If one reaches the flat limit, the sweep runs on to 0. */
function withBases(study: Study, bases: Variant[]): Study {
  if (bases.length === 0) return study;
  const limit = bases.some(({ set }) => reachesZero({ basis: set["method.basis"] })) ? [0] : [];
  return { ...study, values: [...study.values, ...limit], variants: bases };
}

function basesOf(setup: Setup): Variant[] {
  return setup.compare ? [] : stableVariants(setup);
}

/** After an edit: an open shape study's own choice of bases is made anew if the kernel or the method has changed. */
export function withBasesRenewed(before: Setup, after: Setup): Setup {
  const keyOf = ({ method, compare }: Setup): string => String([method.type, method.kernel, method.degree, !compare]);
  const { study } = after;
  if (study?.sweep !== "method.shape" || study.second || keyOf(before) === keyOf(after)) return after;
  const { variants, ...plain } = study;
  const isOwnChoice = variants
    ? variants.length > 0 && variants.every(({ set }) => String(Object.keys(set)) === "method.basis")
    : basesOf(before).length === 0;
  if (!isOwnChoice || JSON.stringify(study) !== JSON.stringify(before.study)) return after;
  const values = plain.values.length > 1 ? plain.values.filter((value) => value !== 0) : plain.values;
  return { ...after, study: withBases({ ...plain, values }, basesOf(after)) };
}

function stencilStudy(curves: Setup[], count: number): Study {
  const local = curves.filter(({ method }) => method.stencil !== undefined);
  if (local.length === 0) {
    const { label, reach } = methodOf(curves[0].method);
    throw new InputError(`${label} ${reach === "global" ? "is global, so it " : ""}has no stencil size.`, {
      path: ["method", "type"],
      hint: "Choose RBF-FD or GFDM.",
    });
  }
  const degree = Math.max(2, ...local.map(({ method }) => method.degree ?? 2));
  const least = monomialCount(degree, dimensionOf(curves[0].domain));
  const sizes = geometric(least + 1, Math.max(40, 5 * least), count).map((size) =>
    Math.min(MAX_STENCIL, Math.round(size)),
  );
  return { sweep: "method.stencil", values: [...new Set(sizes)] };
}

/** Shape against stencil size. The degree stands in for a missing shape, and the node count for a missing stencil. */
function heatMap(curves: Setup[]): Study {
  const has = (key: "shape" | "stencil"): boolean => curves.some(({ method }) => method[key] !== undefined);
  const second = has("stencil") ? stencilStudy(curves, 7) : convergenceStudy(curves);
  return { ...(has("shape") ? shapeSweep(curves, 13) : { sweep: "method.degree", values: [2, 3, 4, 5, 6] }), second };
}

/** A new study follows the compared variants, not those of the study that it replaces. */
export function defaultStudy(setup: Setup, kind: StudyKind): Study {
  const bare = { ...setup, study: undefined };
  const curves = curveSetups(bare);
  switch (kind) {
    case "adaptive":
      requireRefinable(setup, true);
      if (setup.analysis.type === "interpolation") {
        throw new InputError("Refinement follows the error at the nodes, where an interpolant has none.", {
          path: ["analysis"],
        });
      }
      return {
        sweep: ADAPT,
        values: Array.from({ length: dimensionOf(setup.domain) === 3 ? 3 : 7 }, (_, round) => round),
      };
    case "convergence":
      return convergenceStudy(curves);
    case "shape":
      return withBases(shapeSweep(curves, 25), basesOf(setup));
    case "stencil":
      return stencilStudy(curves, 12);
    case "heat-map":
      return heatMap(curves);
    case "seeds": {
      requireSeed(studySweepables(bare));
      const { sweep, values } = convergenceStudy(curves);
      return { sweep, values: values.slice(0, 4), seeds: [1, 2, 3, 4, 5, 6, 7] };
    }
    case "time":
      return { ...convergenceStudy(curves), against: "time" };
  }
}

/** First values for any number of the setup, or of a curve of its open study. */
export function defaultSweep(setup: Setup, sweep: string, count = 9): Study {
  const sweepable = findSweepable(studySweepables(setup), sweep);
  const curves = curveSetups(setup);
  if (sweep === "nodes.count") return convergenceStudy(curves);
  if (sweep === "method.shape") return shapeSweep(curves, 13);
  if (sweep === "method.stencil") return stencilStudy(curves, count);
  const [from, to] = sweep === "method.degree" ? [2, 6] : sweepable.span;
  return { sweep, values: spreadValues(from, to, count, sweepable) };
}
