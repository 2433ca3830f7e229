import { Tabs } from "radix-ui";
import { type ReactElement, useMemo } from "react";
import { dimensionOf } from "../../core/geometry/shapes.ts";
import type { View } from "../../core/setup/view.ts";
import { subjectOf } from "../canvas/subject.ts";
import { ViewBar } from "../canvas/ViewBar.tsx";
import { isFormula } from "../reading/view-formulas.ts";
import { useCompare } from "../state/compare.ts";
import { setView } from "../state/edit.ts";
import { useDimension, useShownView } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { CompareCurves } from "./CompareCurves.tsx";
import { ComparePanes } from "./ComparePanes.tsx";
import type { Compared } from "./panes.ts";

/** Takes the canvas's place while variants of a 1-D or 2-D setup are compared. */
export function CompareStage(): ReactElement {
  const show = useShownView();
  const dimension = useDimension();
  // Variants show their named quantities only.
  const quantity = useWorkbench(({ setup }) =>
    isFormula(setup, setup.view.quantity) ? undefined : setup.view.quantity,
  );
  const variants = useWorkbench(({ setup }) => setup.compare?.variants);
  const sides = useCompare((results) => results.sides);
  const compared = useMemo(
    () =>
      (variants ?? []).map(({ label }, index): Compared => {
        const { run: last, refusal, outdated = true } = sides[index] ?? {};
        const run = last && dimensionOf(last.setup.domain) === dimension ? last : undefined;
        const subject = subjectOf(run, undefined, { show, quantity });
        return { ...subject, run, label, obstacle: refusal ?? subject?.obstacle, outOfDate: outdated || !subject };
      }),
    [variants, sides, show, quantity, dimension],
  );
  return (
    <Tabs.Root className="canvas" value={show} onValueChange={(id) => setView({ show: id as View["show"] })}>
      <ViewBar />
      <Tabs.Content className="compare-body" value={show} tabIndex={-1}>
        {dimension === 1 ? <CompareCurves compared={compared} show={show} /> : <ComparePanes compared={compared} />}
      </Tabs.Content>
    </Tabs.Root>
  );
}
