import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The fastest of several fresh processes, each of which reports its fastest repeat. */
export function measure(command, script, count, processes, repeats) {
  const options = [fileURLToPath(new URL(script, import.meta.url)), String(count), String(repeats)];
  const runs = Array.from({ length: processes }, () => JSON.parse(execFileSync(command, options)));
  return runs.reduce((a, b) => (b.seconds.total < a.seconds.total ? b : a));
}

export function line(label, cells) {
  console.log(label.padEnd(34) + cells.map((cell) => cell.padStart(10)).join(""));
}
