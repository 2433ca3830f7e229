import { countOf, type Diagnostic, InputError, NumericalError } from "../base/diagnostic.ts";
import { extentOf } from "../base/points.ts";
import { multiplyDense } from "../linalg/dense-matrix.ts";
import { UnsettledError } from "../linalg/krylov-schur.ts";
import { reciprocal } from "../linalg/schur.ts";
import { type Complex, modulus, scaled } from "../linalg/spans.ts";
import { withEigenvalue } from "../setup/analysis.ts";
import { parameterValues } from "../setup/scope.ts";
import { type Eigenmode, type InvertedPencil, modeFinder } from "../solve/eigenmodes.ts";
import type { LinearSystem } from "../solve/linear-system.ts";
import { massMap, massWeights } from "../solve/mass.ts";
import { FAR, type Pencil, pencilOf, rowsAt } from "../system/pencil.ts";
import { Scope } from "../system/scope.ts";
import { spectrumEnd } from "../system/spectrum-end.ts";
import type { Valuation } from "../system/weak-strong-rows.ts";
import type { Prepared } from "./linear-stages.ts";
import { type Crest, crestFinder, type Reviewed, reviewDrift, reviewModes, TOO_ROUGH } from "./mode-review.ts";
import { compareWith, type RunAside, reviewMissed, witnessOf } from "./mode-witness.ts";
import type { Mode, Modes } from "./modes.ts";
import type { SolvedRun, UnsolvedRun } from "./run.ts";

/** The shift stands this share of the spectrum's scale off its end or the target, which may be an eigenvalue itself. */
const STAND_OFF = 0.01;
/** How often the search goes on for as many modes as were spurious. */
const FURTHER_SEARCHES = 3;
/** So many rough modes in a row mean that the nodes resolve no more. */
const ROUGH_RUN = 6;
const FURTHER_SHIFTS = 3;

/** An eigenproblem, factorised at a shift. */
export interface Shifted {
  prepared: Prepared;
  pencil: Pencil;
  shift: number;
  system: LinearSystem;
  /** See `InvertedPencil`. */
  weights: Float64Array;
  /** For the hybrid's integrals of the mass. */
  massValuation: Valuation;
  /** See `witnessOf`. */
  witness: Complex[];
  scopeAt(eigenvalue: number): Scope;
  /** Lower comes earlier in the list. */
  rankOf(eigenvalue: Complex): number;
}

export type Found = Reviewed & Pick<Eigenmode, "unknowns">;

export interface ModeSearch {
  modes: Modes;
  warnings: Diagnostic[];
}

function sharesFate(mode: Found, other: Found): boolean {
  const [a, b] = [mode.eigenvalue, other.eigenvalue];
  return mode === other || (a.im !== 0 && a.im === -b.im && a.re === b.re);
}

/** As many sound modes as were asked for, if they can be had, and the spurious ones that lay among them. */
export function soundModes(
  { prepared, rankOf, witness, shift }: Shifted,
  find: (count: number) => Eigenmode[],
  crestOf: (unknowns: Float64Array) => Crest,
): { sound: Found[]; spurious: Found[]; missed: Complex[] } {
  const { count = 1 } = prepared.setup.analysis;
  const inOrder = (list: Found[]): Found[] =>
    list.sort(({ eigenvalue: a }, { eigenvalue: b }) => rankOf(a) - rankOf(b) || b.im - a.im);
  for (let search = 0, asked = count; ; search++) {
    const found = find(asked).map(
      ({ value, residual, unknowns }): Found => ({
        eigenvalue: { ...value, residual },
        crest: crestOf(unknowns),
        unknowns,
      }),
    );
    const isSmooth = ({ crest }: Found): boolean => crest.roughness <= TOO_ROUGH;
    const smooth = found.filter(isSmooth);
    const { strangers, missed } = compareWith(
      witness,
      smooth.map(({ eigenvalue }) => eigenvalue),
      shift,
    );
    const faulty = [...found.filter((mode) => !isSmooth(mode)), ...strangers.map((place) => smooth[place])];
    const sound = found.filter((mode) => !faulty.some((other) => sharesFate(mode, other))).slice(0, count);
    const isExhausted = found.length < asked || (search > 0 && !found.slice(-ROUGH_RUN).some(isSmooth));
    if (sound.length === count || isExhausted || search === FURTHER_SEARCHES) {
      const reached = found.slice(0, Math.max(count, found.indexOf(sound[sound.length - 1])));
      const spurious = reached.filter((mode) => !sound.includes(mode));
      for (const { eigenvalue } of spurious) eigenvalue.spurious = true;
      return { sound: inOrder(sound), spurious: inOrder(spurious), missed };
    }
    asked += Math.min(count + 2, 2 ** search * (count - sound.length + 1));
  }
}

function invertedPencil({ prepared, pencil, shift, system, weights, massValuation }: Shifted): InvertedPencil {
  const { posed, support, hybrid } = prepared;
  const { discretisation, floating } = system;
  const quick = floating.length === 0 ? discretisation.solveUnchecked : undefined;
  const [integrals] = hybrid?.matrices(pencil.mass, massValuation, [pencil.mass.derivatives[0]]) ?? [];
  return {
    shift,
    weights,
    isComplex: false,
    solve: (rightSide, isChecked) => (quick && !isChecked ? quick(rightSide) : system.solveFor(rightSide)),
    mass: integrals
      ? (unknowns) => multiplyDense(integrals, unknowns)
      : massMap(pencil.mass, posed.nodes, support, discretisation),
  };
}

export function findModes(shifted: Shifted): ModeSearch {
  const { prepared, pencil, system, scopeAt } = shifted;
  const { discretisation } = system;
  const { count = 1 } = prepared.setup.analysis;
  const crestOf = crestFinder(prepared, pencil.mass, 1);
  const find = modeFinder(invertedPencil(shifted), prepared.watch.report);
  const { sound, spurious, missed } = soundModes(shifted, find, (unknowns) =>
    crestOf(discretisation.nodalValues(unknowns)),
  );
  const found = [...sound, ...spurious];
  if (found.length === 0) {
    throw new InputError("This problem has no finite eigenvalue.", {
      path: ["problem", "equations"],
      hint: "Let lambda multiply a field that is free to vary there.",
    });
  }
  const list = found.map(({ eigenvalue, crest, unknowns: given }): Mode => {
    const unknowns = scaled(given, 1 / (crest.value.re || 1));
    const values = discretisation.nodalValues(unknowns);
    return {
      eigenvalue,
      field: crest.field,
      solution: { scope: scopeAt(eigenvalue.re), discretisation, unknowns, values },
    };
  });
  const warnings = reviewModes(found, pencil.nodes, "They are marked, and listed after the others.");
  warnings.push(...reviewMissed(missed));
  if (sound.length < count) {
    warnings.push({
      message: `Only ${sound.length} of the ${countOf(count, "eigenvalue")} asked for could be found on these nodes.`,
      path: ["analysis", "count"],
      hint: "Ask for fewer, or use more nodes.",
    });
  }
  return { modes: { lists: [list] }, warnings };
}

/** Factorises at a shift just before the first eigenvalue, or at the target, and has `search` find the modes there. */
export async function solveModal(
  prepared: Prepared,
  partial: UnsolvedRun,
  search: (shifted: Shifted) => ModeSearch,
  runAside: RunAside,
): Promise<SolvedRun> {
  const { setup, posed, support, watch, hybrid } = prepared;
  const { target } = setup.analysis;
  const parameters = parameterValues(setup);
  const scopeAt = (eigenvalue: number): Scope => new Scope(withEigenvalue(setup, parameters, eigenvalue), setup.domain);
  watch.enter("assembly");
  const pencil = pencilOf(posed, scopeAt);
  const extent = extentOf(posed.domain.outline.bounds);
  const { direction, end, scale } = spectrumEnd(pencil, extent);
  const rankOf = (value: Complex): number =>
    direction === 0 && target === undefined ? modulus(value) : (direction || 1) * value.re;
  const weights = massWeights(pencil.mass, extent);
  const heaviest = weights.reduce((a, b) => Math.max(a, b));
  for (const node of hybrid?.weak ?? []) weights[node] ||= heaviest;
  const massValuation = [0, FAR].map((value) => ({ scope: scopeAt(value), share: (value === 0 ? 1 : -1) / FAR }));
  const witness = await witnessOf(prepared, runAside);
  // Round a periodic cell nothing can grow.
  const drift = posed.domain.outline.periods ? [] : reviewDrift(pencil.rows, posed.nodes, extent);
  const start = target ?? end;
  let shift = start - (direction || 1) * (STAND_OFF * scale + 1e-6 * Math.abs(start));
  for (let attempt = 0; ; attempt++) {
    const rows = rowsAt(pencil, shift);
    Object.assign(partial, { rows, shift });
    const system = await prepared.factorise(rows, { scope: scopeAt(shift), precision: "double" });
    try {
      const { modes, warnings } = search({
        prepared,
        pencil,
        shift,
        system,
        weights,
        massValuation,
        witness,
        scopeAt,
        rankOf,
      });
      const [[first]] = modes.lists;
      return {
        ...{ setup, failed: false, shapeNote: partial.shapeNote, shift, modes },
        ...{ ...posed, ...first.solution, rows, floating: system.floating, residual: first.eigenvalue.residual },
        warnings: [...partial.warnings, ...system.discretisation.warnings, ...warnings, ...drift],
        support: "basis" in support ? support : { ...support, rows },
        seconds: watch.read(),
      };
    } catch (error) {
      if (!(error instanceof UnsettledError)) throw error;
      if (attempt === FURTHER_SHIFTS) {
        throw new NumericalError("The search for eigenvalues did not converge: too many lie about as near as these.", {
          path: ["analysis"],
          hint: "Give a target near the ones that you want, or ask for fewer.",
        });
      }
      // From far away, all eigenvalues look alike.
      shift += 0.95 * reciprocal(error.leading).re;
    }
  }
}
