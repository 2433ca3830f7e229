import { totalmem } from "node:os";
import { setMemoryBudget } from "../core/base/memory.ts";

/** The rest is left to the system. */
const SHARE = 0.9;

/** Lets a run take the machine's memory, or what its container or batch job was given. */
export function adoptMachineMemory(): void {
  setMemoryBudget(SHARE * Math.min(totalmem(), process.constrainedMemory() || Infinity));
}
