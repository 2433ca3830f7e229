import type { Decomposition } from "./subdomains.ts";

/** An approximate inverse of a matrix. */
export interface Preconditioner {
  /** The numbers that it stores. */
  nonZeros: number;
  /** The memory that it holds. Absent means 12 for each stored number. */
  bytes?: number;
  /** Of one that works on subdomains. */
  decomposition?: Decomposition;
  /** Leaves `residual` intact. The next call may overwrite the result. */
  apply(residual: Float64Array): Float64Array;
  /** The same numbers, computed on other threads. */
  applyAside?(residual: Float64Array): Promise<Float64Array>;
}
