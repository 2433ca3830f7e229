import type { Diagnostic } from "../base/diagnostic.ts";
import type { Rows } from "../system/rows.ts";
import type { Discretisation } from "./discretisation.ts";
import type { Floating } from "./floating.ts";
import type { LinearSolution } from "./solver.ts";

/** Some rows under one method, factorised, with any level that they leave open fixed by its mean. */
export interface LinearSystem {
  rows: Rows;
  discretisation: Discretisation;
  /** The pins that `discretisation` has and `rows` lacks. */
  floating: Floating[];
  /** For the rows' own right side. Refuses data that cannot balance. */
  solve(): LinearSolution & { warnings: Diagnostic[] };
  /** The same, on other threads where the solver can use them. */
  solveAside(): Promise<LinearSolution & { warnings: Diagnostic[] }>;
  /** The unknowns for any right side, balanced or not. */
  solveFor(rightSide: Float64Array): Float64Array;
}
