import { X } from "lucide-react";
import { type ReactElement, useCallback } from "react";
import { formatPoint } from "../../core/base/diagnostic.ts";
import type { CutReport } from "../../core/run/results.ts";
import type { ChartStyle } from "../../view/charts/chart-style.ts";
import { linesFigure, type Series } from "../../view/charts/lines-figure.ts";
import { IconButton, Section } from "../controls/index.ts";
import { type Run, useIsCurrent, useResults } from "../state/results.ts";
import { useShownView } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { ChartView } from "../study/ChartView.tsx";
import { removeReading } from "./edits.ts";
import { ValueRow } from "./parts.tsx";

/** The shown quantity's cuts. Only a named quantity is in the report, where a study can find it. */
function cutsOf(run: Run | undefined, quantity = ""): { name: string; cuts?: CutReport[]; isNamed: boolean } {
  const drawn = run?.formulas?.get(quantity)?.value?.cuts;
  const names = run?.snapshot.quantities?.map(({ name }) => name) ?? [];
  if (drawn && !names.includes(quantity)) return { name: quantity, cuts: drawn, isNamed: false };
  return { name: names.includes(quantity) ? quantity : names[0], cuts: run?.snapshot.report?.cuts, isNamed: true };
}

function seriesOf(cuts: readonly CutReport[], name: string): Series[] {
  const computed = cuts.map(
    ({ distances, values }, index): Series => ({
      label: `cut ${index + 1}`,
      x: distances,
      y: values[name],
      style: "line",
    }),
  );
  const known = cuts.filter(({ exact }) => exact && Object.hasOwn(exact, name));
  const x = known.flatMap(({ distances }) => [...distances, Number.NaN]);
  const y = known.flatMap(({ exact }) => [...(exact?.[name] ?? []), Number.NaN]);
  return known.length > 0 ? [...computed, { label: "exact", x, y, style: "guide" }] : computed;
}

function Profiles(): ReactElement | null {
  const run = useResults(({ lastGood }) => lastGood);
  const isCurrent = useIsCurrent(run);
  const quantity = useWorkbench(({ setup }) => setup.view.quantity);
  const { name, cuts, isNamed } = cutsOf(run, quantity);
  const figure = useCallback(
    (style: ChartStyle) => {
      const chart = { xLabel: "distance along the cut", yLabel: "", series: seriesOf(cuts ?? [], name) };
      const { data, layout } = linesFigure(chart, style);
      return { data, layout: { ...layout, margin: { l: 8, r: 8, t: 24, b: 40 } } };
    },
    [cuts, name],
  );
  if (!cuts) return null;
  return (
    <div className="cut-profiles" data-outdated={isCurrent ? undefined : ""}>
      <Section title={`${name} along the ${cuts.length > 1 ? "cuts" : "cut"}`}>
        <ChartView className="cut-chart" label={`Chart of ${name} along the cuts`} figure={figure} />
        {cuts.map((cut, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a cut is known by its number
          <div key={index} className="cut-extremes" data-testid={`cut-${index + 1}`}>
            <IconButton label={`Delete cut ${index + 1}`} icon={X} onClick={() => removeReading("cuts", index)} />
            {cut.distances.length === 0 && <span>Cut {index + 1} misses the domain.</span>}
            {(cut.distances.length > 0 ? (["max", "min"] as const) : []).map((extreme) => (
              <ValueRow
                key={extreme}
                label={
                  <span title={`at ${formatPoint(cut[`${extreme}At`][name])}`}>
                    {cuts.length > 1 ? `${extreme}, cut ${index + 1}` : extreme}
                  </span>
                }
                name={`the ${extreme} on cut ${index + 1}`}
                value={cut[extreme][name]}
                subject={isNamed ? `cuts[${index}].${extreme}.${name}` : undefined}
              />
            ))}
          </div>
        ))}
      </Section>
    </div>
  );
}

/** The shown quantity along the line cuts, while there are any. */
export function CutChart(): ReactElement | null {
  const hasCuts = useWorkbench(({ setup }) => Boolean(setup.cuts?.length));
  return useShownView() === "solution" && hasCuts ? <Profiles /> : null;
}
