import { planeOf } from "../../core/run/volume/cut.ts";
import type { Setup } from "../../core/setup/setup.ts";
import type { View } from "../../core/setup/view.ts";
import type { Run } from "../state/results.ts";
import { shownView } from "../state/shown.ts";
import type { Lane } from "./lane.ts";

const RESAMPLINGS = ["volume", "section", "lattice"] as const;

/** What the 3-D view draws from, besides values at the nodes. */
export type Resampling = (typeof RESAMPLINGS)[number];

export function isResampling(extra: string): extra is Resampling {
  return RESAMPLINGS.some((resampling) => resampling === extra);
}

export function missingResamplings(run: Run, setup: Setup): Resampling[] {
  const { outline } = run.snapshot;
  if (outline?.dimension !== 3) return [];
  const plane = planeOf(outline, setup.view.cut);
  const hasField = shownView(setup) !== "nodes";
  const isMissing = {
    volume: hasField && !run.volume,
    section: plane !== undefined && JSON.stringify(plane) !== JSON.stringify(run.cutPlane),
    lattice: hasField && !outline.isSurface && Boolean(setup.view.levels?.length) && !run.lattice,
  };
  return RESAMPLINGS.filter((resampling) => isMissing[resampling]);
}

export async function resampled(
  lane: Lane,
  wanted: Resampling,
  { setup, snapshot }: Run,
  view: View,
): Promise<Partial<Run>> {
  if (wanted === "volume") return { volume: await lane.call((api) => api.volume(setup)) };
  if (wanted === "lattice") return { lattice: await lane.call((api) => api.lattice(setup)) };
  const cutPlane = snapshot.outline && planeOf(snapshot.outline, view.cut);
  return { section: cutPlane && (await lane.call((api) => api.section(setup, cutPlane))), cutPlane };
}
