import type { Cycle, Steps } from "./krylov-cycles.ts";
import { addMultiple, lengthOf } from "./krylov-system.ts";

/** Adds the preconditioned residual as it is: no damping and no acceleration. */
export function* stationary({ solution, residual, weights, advance, stops }: Cycle): Steps<number> {
  const image = new Float64Array(solution.length);
  for (;;) {
    const change = yield* advance(residual, image);
    addMultiple(solution, 1, change);
    addMultiple(residual, -1, image);
    if (stops(lengthOf(residual, weights), () => solution, lengthOf(change))) return 2;
  }
}
