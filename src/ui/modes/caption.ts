import { formatPoint } from "../../core/base/diagnostic.ts";
import type { Snapshot } from "../../core/run/results.ts";
import { eigenvalueTexts } from "./ModeCards.tsx";

/** What the canvas calls a mode's field or definition. Undefined for any other solution. */
export function modeCaption({ modes, report }: Snapshot, name: string): { title: string; detail: string } | undefined {
  const list = report?.eigenvalues;
  if (!modes || !list) return undefined;
  const eigenvalue = list[modes.mode];
  const { whole, root } = eigenvalueTexts(eigenvalue, list);
  const wave = report.bands?.path[modes.point];
  if (wave) {
    const detail = `real part at ${wave.label ? `${wave.label}, ` : ""}k = ${formatPoint(wave.wavevector)}; λ = ${whole}`;
    return { title: `Band ${modes.mode + 1}: ${name}`, detail };
  }
  const title = `${eigenvalue.spurious ? "Spurious mode" : "Mode"} ${modes.mode + 1}: ${name}`;
  return { title, detail: `λ = ${whole}${root ? `, √λ = ${root}` : ""}` };
}
