import { range } from "d3-array";
import { type ReactElement, useCallback } from "react";
import type { View } from "../../core/setup/view.ts";
import type { ChartStyle } from "../../view/charts/chart-style.ts";
import { linesFigure, type Series } from "../../view/charts/lines-figure.ts";
import { useWorkbench } from "../state/store.ts";
import { ChartView } from "../study/ChartView.tsx";
import type { Compared } from "./panes.ts";

/** Without a field, a variant's nodes stand in a row of their own. */
function seriesOf({ label, run, field }: Compared, row: number, show: View["show"]): Series {
  const cloud = run?.snapshot.cloud;
  if (!cloud || (!field && show !== "nodes")) return { label, style: "line", x: [], y: [] };
  // Nodes on the two sides of an interface coincide; their lookouts tell which comes first.
  const side = (node: number): number => (node < cloud.wallCount ? cloud.lookouts : cloud.coordinates)[node];
  const order = range(field ? cloud.count : cloud.kinds.length).sort(
    (first, second) => cloud.coordinates[first] - cloud.coordinates[second] || side(first) - side(second),
  );
  const x = order.map((node) => cloud.coordinates[node]);
  if (!field) return { label, style: "markers", x, y: x.map(() => row + 1) };
  const y = order.map((node) => (show === "error" ? Math.abs(field.values[node]) || Number.NaN : field.values[node]));
  return { label, style: "line", x, y };
}

/** The variants of a 1-D setup, as curves on one plot. */
export function CompareCurves({ compared, show }: { compared: Compared[]; show: View["show"] }): ReactElement {
  const withNodes = useWorkbench(({ setup }) => setup.view.nodes);
  const figure = useCallback(
    (style: ChartStyle) => {
      const series = compared
        .map((entry, row) => seriesOf(entry, row, show))
        .map((entry): Series => (withNodes && entry.style === "line" ? { ...entry, style: "both" } : entry));
      const yLabel = compared.find(({ field }) => field)?.field?.name ?? "variant";
      return linesFigure({ xLabel: "x", yLabel, logY: show === "error" || show === "condition", series }, style);
    },
    [compared, show, withNodes],
  );
  return <ChartView className="compare-curves" label="Curves of the compared variants" figure={figure} />;
}
