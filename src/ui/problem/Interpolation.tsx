import type { ReactElement } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import { typesetName } from "../../core/formula/index.ts";
import { importedValues, isInterpolation } from "../../core/run/interpolation.ts";
import { Button, FailureAt, FormulaField, Section, Segmented } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { useDimension } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { entryAt, withEntry } from "./records.ts";

const ANALYSES = [
  { id: "steady", label: "Solve an equation" },
  {
    id: "interpolation",
    label: "Interpolate",
    advice: "Fit a formula or imported values at the nodes, and see the error between them.",
  },
] as const;

/** By dimension. */
const SUGGESTIONS = ["atan(5*x)", "sin(2*x + 0.3)*cos(3*y)"];

export function useIsInterpolation(): boolean {
  return useWorkbench((state) => isInterpolation(state.setup));
}

export function AnalysisChoice(): ReactElement | null {
  const type = useWorkbench((state) => state.setup.analysis.type);
  const suggestion = SUGGESTIONS.at(useDimension() - 1);
  if (type === "nodes" || (!suggestion && type !== "interpolation")) return null;
  function choose(chosen: (typeof ANALYSES)[number]["id"]): void {
    edit((draft) => {
      const { problem } = draft;
      // Only the formula suggested here is taken away again: it would pass for the equation's exact solution.
      const kept = Object.entries(problem.exact ?? {}).filter(
        ([, formula]) => problem.manufacture || formula !== suggestion,
      );
      const filled = problem.fields.map((field) => [field, entryAt(problem.exact, field) || suggestion]);
      const exact = chosen === "steady" ? kept : filled;
      problem.exact = exact.length > 0 ? Object.fromEntries(exact) : undefined;
      draft.analysis = { type: chosen };
    });
  }
  return (
    <div className="section">
      <Segmented label="Analysis" value={type} options={ANALYSES} onChange={choose} />
      <FailureAt path={["analysis"]} />
    </div>
  );
}

function dropValues(): void {
  edit(({ nodes }) => {
    nodes.values = undefined;
  });
}

export function Interpolated(): ReactElement {
  const { fields, exact } = useWorkbench((state) => state.setup.problem);
  const count = useWorkbench((state) => importedValues(state.setup)?.length);
  if (count !== undefined) {
    return (
      <Section title="Data">
        <p className="help">
          {countOf(count, "imported value")}, one at each node. The error is estimated from a second interpolant.
        </p>
        <FailureAt path={["nodes", "values"]} />
        <Button onClick={dropValues}>Use a formula instead</Button>
      </Section>
    );
  }
  return (
    <Section title="Function">
      {fields.map((field) => (
        <FormulaField
          key={field}
          label={`Function to interpolate for ${field}`}
          place="exact"
          path={["problem", "exact", field]}
          prefix={`${typesetName(field)} =`}
          value={entryAt(exact, field) ?? ""}
          onChange={(text) =>
            edit(({ problem }) => {
              problem.exact = withEntry(problem.exact, field, text);
            })
          }
        />
      ))}
      <p className="help">
        The method sees it only at the nodes, and the error is measured between them. For your own data, import a table
        and name its column of values.
      </p>
    </Section>
  );
}
