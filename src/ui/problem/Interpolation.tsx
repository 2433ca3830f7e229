import type { ReactElement } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import { typesetName } from "../../core/formula/index.ts";
import { importedValues, isInterpolation } from "../../core/run/interpolation.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { Button, FailureAt, FormulaField, Section, Segmented } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { notify } from "../state/notices.ts";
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

/** `problem.exact` is the exact solution in one analysis and the function in the other. This is the one not in use. */
let aside: { opening: number; exact: Setup["problem"]["exact"] } | undefined;

function choose(type: (typeof ANALYSES)[number]["id"], suggestion = ""): void {
  const { opening, setup } = useWorkbench.getState();
  const { fields, exact, manufacture } = setup.problem;
  if (type === setup.analysis.type) return;
  const isKnown = aside?.opening === opening;
  // A manufactured problem has any function as its solution.
  const other = manufacture ? exact : isKnown ? aside?.exact : undefined;
  const filled = fields.map((field) => [field, entryAt(other, field) || entryAt(exact, field) || suggestion]);
  const kept = Object.entries(other ?? {}).filter(([field]) => fields.includes(field));
  const entries = type === "steady" ? kept : filled;
  aside = { opening, exact };
  edit((draft) => {
    draft.problem.exact = entries.length > 0 ? Object.fromEntries(entries) : undefined;
    draft.analysis = { type };
  });
  if (type !== "steady" || manufacture || isKnown || !exact) return;
  const keep = (): void =>
    edit(({ problem }) => {
      problem.exact = exact;
    });
  notify({
    topic: "analysis",
    tone: "info",
    message: "The interpolated function is set aside, since it need not solve this equation.",
    action: { label: "It is the exact solution", run: keep },
  });
}

export function AnalysisChoice(): ReactElement | null {
  const type = useWorkbench((state) => state.setup.analysis.type);
  const suggestion = SUGGESTIONS.at(useDimension() - 1);
  if (type === "nodes" || (!suggestion && type !== "interpolation")) return null;
  return (
    <div className="section">
      <Segmented label="Analysis" value={type} options={ANALYSES} onChange={(chosen) => choose(chosen, suggestion)} />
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
