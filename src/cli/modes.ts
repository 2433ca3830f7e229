import { formatPoint } from "../core/base/diagnostic.ts";
import type { Bands } from "../core/run/modes.ts";
import type { RunReport } from "../core/run/results.ts";
import { print, printTable } from "./output.ts";

function printBands({ path, gaps }: Bands): void {
  const rows = path.map(({ label = " ", wavevector, frequencies }) => [
    `${label} ${formatPoint(wavevector)}`,
    ...frequencies.map((frequency) => (Math.abs(frequency) < 5e-6 ? 0 : frequency).toFixed(5)),
  ]);
  printTable([["a √λ / 2π at k", ...path[0].frequencies.map((_, band) => `band ${band + 1}`)], ...rows]);
  const lines = gaps.map(({ above, frequencies: [from, to] }) => [
    `${above} and ${above + 1}`,
    from.toFixed(5),
    to.toFixed(5),
    `${((200 * (to - from)) / Math.abs(to + from)).toFixed(1)} %`,
  ]);
  if (gaps.length > 0) printTable([["gap between", "from", "to", "of its middle"], ...lines]);
  else print("\nThere is no gap between these bands.");
}

export function printModes({ eigenvalues, bands }: Pick<RunReport, "eigenvalues" | "bands">): void {
  if (bands) printBands(bands);
  if (bands || !eigenvalues) return;
  const rows = eigenvalues.map(({ re, im, residual, spurious }, mode) => [
    `${mode + 1}${spurious ? " spurious" : ""}`,
    re.toPrecision(9),
    im === 0 ? "0" : im.toPrecision(3),
    re < 0 ? "" : Math.sqrt(re).toPrecision(9),
    residual.toExponential(1),
  ]);
  printTable([["mode", "lambda", "imaginary part", "square root", "residual"], ...rows]);
}
