import { create } from "zustand";
import type { Failure } from "../../core/base/diagnostic.ts";
import type { Run } from "./results.ts";

/** What is known of one compared variant. */
export interface Side {
  run?: Run;
  /** Of a run that reuses nothing; it arrives last. */
  seconds?: number;
  /** The variant makes no setup. */
  refusal?: Failure;
  /** `run` belongs to an earlier setup. */
  outdated: boolean;
}

export interface CompareResults {
  sides: Side[];
  running: boolean;
  crash?: Failure;
}

export const useCompare = create<CompareResults>(() => ({ sides: [], running: false }));
