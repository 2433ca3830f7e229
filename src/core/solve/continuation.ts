import { formatNumber, WorkbenchError } from "../base/diagnostic.ts";
import { blend, type Iterate } from "../system/iterate.ts";
import type { Continuation } from "./iterations.ts";
import { Unconverged } from "./iterative-solver.ts";
import { type Converged, NotConverged } from "./nonlinear.ts";

/** A step is halved at most so many times. */
const MOST_HALVINGS = 6;

/**
 * Follows a solution from one value of a parameter to `goal`. Each guess is extrapolated from the last two solutions,
 * and a step that fails is halved. `solveAt` chooses its own guess when given none.
 */
export async function follow(
  { parameter, from, steps }: Continuation,
  goal: number,
  solveAt: (value: number, guess?: Iterate) => Promise<Converged>,
): Promise<Converged> {
  // Shares of the way are kept as whole numbers of the shortest step, so that the last one lands on the goal.
  const longest = 2 ** MOST_HALVINGS;
  const end = from === goal ? 0 : steps * longest;
  const valueAt = (place: number): number => (place === end ? goal : from + ((goal - from) * place) / end);
  let last = { place: 0, solution: await solveAt(from) };
  let earlier: { place: number; iterate: Iterate } | undefined;
  for (let length = longest; last.place < end; ) {
    const place = Math.min(end, last.place + length);
    const { iterate } = last.solution;
    const guess = earlier
      ? blend(earlier.iterate, iterate, (place - earlier.place) / (last.place - earlier.place))
      : iterate;
    try {
      const solution = await solveAt(valueAt(place), guess);
      [earlier, last] = [
        { place: last.place, iterate },
        { place, solution },
      ];
      length = Math.min(longest, 2 * length);
    } catch (error) {
      if (!(error instanceof WorkbenchError)) throw error;
      length = (place - last.place) >> 1;
      if (length > 0) continue;
      if (error instanceof Unconverged) throw error;
      const reached = `${parameter} = ${formatNumber(valueAt(last.place))}`;
      throw new NotConverged(`Continuation did not converge beyond ${reached}, on the way to ${formatNumber(goal)}.`, {
        path: ["iteration", "continuation"],
        hint: "The solution may turn back there, and none lie beyond. Otherwise use more steps or finer nodes.",
      });
    }
  }
  return last.solution;
}
