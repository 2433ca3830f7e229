import { NumericalError } from "../base/diagnostic.ts";
import { TooLarge } from "../base/memory.ts";
import { multilevelSolver } from "./multilevel.ts";
import { isDiffusive } from "./problem-kind.ts";
import type { LinearSolution, Solver, SolverContext, SystemSolver } from "./solver.ts";

/** By dimension: the unknowns from which multigrid is quicker than LU, for one field and for several. */
const CROSSING = [
  [Infinity, Infinity],
  [20_000, 120_000],
  [4000, 25_000],
];

export function prefersMultilevel(dimension: number, unknowns: number, fieldCount: number): boolean {
  return unknowns >= CROSSING[dimension - 1][fieldCount > 1 ? 1 : 0];
}

/** The ways to try, in order. */
function planOf(context: SolverContext, isLarge: boolean): (() => SystemSolver)[] {
  const { nodes, rows, manySolves, direct } = context;
  const plain = (): SystemSolver => multilevelSolver(context, false);
  const sturdy = (): SystemSolver => multilevelSolver(context, true);
  return isLarge && !manySolves && isDiffusive(rows, nodes) ? [plain, sturdy, direct] : [direct, plain, sturdy];
}

/** Goes down its plan whenever a way fails, and stays with the one that works. */
class FallingBack implements SystemSolver {
  private readonly plan: (() => SystemSolver)[];
  private readonly direct: () => SystemSolver;
  private current?: SystemSolver;
  private isDirect = false;
  private refusal?: TooLarge;
  private failure?: NumericalError;

  constructor(context: SolverContext, isLarge: boolean) {
    this.plan = planOf(context, isLarge);
    this.direct = context.direct;
    this.attempt(() => undefined);
  }

  get label(): string {
    return this.current?.label ?? "";
  }

  get fallback(): string | undefined {
    const { failure, refusal, label } = this;
    const reason = (failure ?? refusal)?.message;
    return reason && `${reason} ${label} took over.`;
  }

  get nonZeros(): number {
    return this.current?.nonZeros ?? 0;
  }

  solve(rightSide: Float64Array): LinearSolution {
    return this.attempt((solver) => solver.solve(rightSide));
  }

  private attempt<Result>(action: (solver: SystemSolver) => Result): Result {
    while (this.plan.length > 0) {
      try {
        this.isDirect = this.plan[0] === this.direct;
        this.current ??= this.plan[0]();
        return action(this.current);
      } catch (error) {
        // What LU says of a matrix is final.
        if (error instanceof TooLarge) this.refusal = error;
        else if (error instanceof NumericalError && !this.isDirect) this.failure ??= error;
        else throw error;
        this.plan.shift();
        this.current = undefined;
      }
    }
    const { failure, refusal } = this;
    if (failure)
      failure.diagnostic.hint = `LU cannot take over. ${refusal?.message} Use fewer nodes, or try GMRES with ILUT.`;
    throw failure ?? refusal;
  }
}

/** `isLarge` says whether multigrid would be the quicker, where it works. */
export function fallingBack(context: SolverContext, isLarge: boolean): SystemSolver {
  return new FallingBack(context, isLarge);
}

export const AUTO: Solver = {
  id: "auto",
  label: "Automatic",
  advice: "LU for small problems, waves and eigenvalues, and multigrid for large ones. Both solve to round-off.",
  settings: [],
  anyMatrix: true,
  prepare: (context) =>
    fallingBack(context, prefersMultilevel(context.nodes.dimension, context.matrix.size, context.fieldCount)),
};
