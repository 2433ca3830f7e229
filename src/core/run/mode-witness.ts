import { type Diagnostic, formatNumber } from "../base/diagnostic.ts";
import { type Complex, modulus } from "../linalg/spans.ts";
import { completeSection } from "../setup/read.ts";
import type { Setup } from "../setup/setup.ts";
import { sureSolver } from "../solve/solvers.ts";
import { METHODS, methodOf } from "../weights/methods.ts";
import { defaultStencilSize } from "../weights/settings.ts";
import type { Prepared } from "./linear-stages.ts";
import { withSpareModes } from "./mode-fit.ts";
import type { Run } from "./run.ts";

export type RunAside = (setup: Setup) => Promise<Run>;

const MOST_NODES = 20_000;
/** Two methods' eigenvalues are the same one within this share of it, and this share of the witness's range. */
const NEAR = 0.15;
const LEAST_NEAR = 0.005;

/** Ghosts and full stencils of a sturdy method gave no smooth spurious mode on random polygons. Without ghosts, most did. */
function isSturdy({ setup: { method }, posed: { walls, nodes } }: Prepared): boolean {
  const { boundary, stencil = 0, degree = -1, shape } = method;
  return (
    !methodOf(method).needsSecondOpinion &&
    shape === undefined &&
    (boundary === "ghost" || !walls.hasDerivative.includes(1)) &&
    stencil >= 0.7 * defaultStencilSize(degree, nodes.dimension)
  );
}

/** The eigenvalues of default RBF-FD on the same nodes, where the method can have spurious modes that look sound. */
export async function witnessOf(prepared: Prepared, runAside: RunAside): Promise<Complex[]> {
  const { setup, posed } = prepared;
  if (setup.analysis.type !== "eigen" || isSturdy(prepared) || posed.nodes.count > MOST_NODES) return [];
  const run = await runAside({
    ...withSpareModes(setup),
    solver: sureSolver(setup.solver),
    method: completeSection(METHODS, {}, posed.nodes.dimension),
  });
  const list = run.failed ? [] : (run.modes?.lists[0] ?? []);
  return list.map(({ eigenvalue }) => eigenvalue).filter(({ spurious }) => !spurious);
}

/**
 * Pairs the values off with the witness's, one to one. `strangers` are the places of those that have no partner though
 * the witness reaches that far, and `missed` are its own that have none though the values reach that far.
 */
export function compareWith(
  witness: readonly Complex[],
  values: readonly Complex[],
  shift: number,
): { strangers: number[]; missed: Complex[] } {
  const distanceOf = ({ re, im }: Complex): number => Math.hypot(re - shift, im);
  const [reach, ownReach] = [witness, values].map((list) => Math.max(0, ...list.map(distanceOf)));
  const marginOf = (value: Complex): number => NEAR * Math.max(modulus(value), distanceOf(value)) + LEAST_NEAR * reach;
  const left = witness.toSorted((a, b) => distanceOf(a) - distanceOf(b));
  const strangers = [...values.keys()].filter((place) => {
    const { re, im } = values[place];
    const partner = left.findIndex((other) => Math.hypot(other.re - re, other.im - im) <= marginOf(other));
    if (partner >= 0) left.splice(partner, 1);
    return partner < 0 && distanceOf(values[place]) < reach;
  });
  return { strangers, missed: left.filter((value) => distanceOf(value) + marginOf(value) < ownReach) };
}

export function reviewMissed(missed: readonly Complex[]): Diagnostic[] {
  if (missed.length === 0) return [];
  const values = missed.slice(0, 4).map(({ re }) => formatNumber(re));
  return [
    {
      message: `On the same nodes, RBF-FD with ghosts has eigenvalues that this method lacks: ${values.join(", ")}${missed.length > 4 ? ", …" : "."}`,
      hint: "Use that method, or finer nodes.",
      path: ["method"],
    },
  ];
}
