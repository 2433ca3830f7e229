import type { Dimension } from "../../core/base/points.ts";
import { dimensionOf } from "../../core/geometry/shapes.ts";
import type { Setup } from "../../core/setup/setup.ts";
import type { View } from "../../core/setup/view.ts";
import { useWorkbench } from "./store.ts";

/** A setup that stops at its nodes has no field to show. */
export function offersView({ analysis }: Setup, show: View["show"]): boolean {
  return analysis.type !== "nodes" || show === "nodes" || show === "quality";
}

/** The view on screen. The setup keeps the one that was asked for, which returns with the solve. */
export function shownView(setup: Setup): View["show"] {
  return offersView(setup, setup.view.show) ? setup.view.show : "nodes";
}

export function useShownView(): View["show"] {
  return useWorkbench((state) => shownView(state.setup));
}

export function useDimension(): Dimension {
  return useWorkbench((state) => dimensionOf(state.setup.domain));
}
