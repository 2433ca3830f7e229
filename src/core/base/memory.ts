import { InputError } from "./diagnostic.ts";

const GIB = 2 ** 30;

let budget = 8 * GIB;

/** What one run may take, in bytes. */
export function memoryBudget(): number {
  return budget;
}

/** For the host, which alone can ask the machine. It holds for this thread. */
export function setMemoryBudget(bytes: number): void {
  budget = bytes;
}

/** A job that was refused before it could run out of memory. */
export class TooLarge extends InputError {}

/** "350 MiB", "2.4 GiB", "31 GiB". */
export function formatBytes(bytes: number): string {
  const [amount, unit] = bytes < GIB ? [bytes / 2 ** 20, "MiB"] : [bytes / GIB, "GiB"];
  return `${Number(amount.toPrecision(2)).toLocaleString("en-US")} ${unit}`;
}
