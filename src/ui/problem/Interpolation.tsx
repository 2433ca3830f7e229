import type { ReactElement } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import { typesetName } from "../../core/formula/index.ts";
import { importedValues, isInterpolation } from "../../core/run/interpolation.ts";
import { Button, FailureAt, FormulaField, Section } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { entryAt, withEntry } from "./records.ts";

export function useIsInterpolation(): boolean {
  return useWorkbench((state) => isInterpolation(state.setup));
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
