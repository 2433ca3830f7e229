import type { ReactElement } from "react";
import { typesetName } from "../../core/formula/index.ts";
import { dimensionOf } from "../../core/geometry/shapes.ts";
import { FailureAt, Fold, FormulaField, Switch } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { useFailureAt } from "../state/results.ts";
import { useDimension } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { entryAt, unlessEmpty, withEntry, withoutEntry } from "./records.ts";

/** Smooth, with no symmetry for errors to hide behind. A factor for each axis. */
const SUGGESTION = ["sin(2*x + 0.3)", "cos(3*y)", "exp(z/2)"];
const COORDINATES = ["x", "x and y", "x, y and z"];

function setExact(field: string, text: string): void {
  edit(({ problem }) => {
    // Emptying the field of a manufactured problem is a step towards another formula, not a change of problem.
    const keep = text !== "" || problem.manufacture;
    problem.exact = unlessEmpty(keep ? withEntry(problem.exact, field, text) : withoutEntry(problem.exact, field));
  });
}

function setManufacture(manufacture: boolean): void {
  edit(({ problem, domain }) => {
    problem.manufacture = manufacture;
    const formulas = problem.fields.map((field) => [
      field,
      entryAt(problem.exact, field) || (manufacture ? SUGGESTION.slice(0, dimensionOf(domain)).join("*") : ""),
    ]);
    problem.exact = unlessEmpty(Object.fromEntries(formulas.filter(([, formula]) => formula)));
  });
}

export function ExactSolution(): ReactElement {
  const { fields, exact, manufacture } = useWorkbench((state) => state.setup.problem);
  const dimension = useDimension();
  const exactFailure = useFailureAt(["problem", "exact"]);
  const manufactureFailure = useFailureAt(["problem", "manufacture"]);
  const summary = manufacture ? "manufactured" : exact ? "given" : "none";
  return (
    <Fold title="Exact solution" summary={summary} reveal={Boolean(exactFailure ?? manufactureFailure)}>
      {[...new Set([...fields, ...Object.keys(exact ?? {})])].map((field) => (
        <FormulaField
          key={field}
          label={`Exact solution for ${field}`}
          place="exact"
          path={["problem", "exact", field]}
          prefix={`${typesetName(field)} =`}
          placeholder={`A formula in ${COORDINATES[dimension - 1]}`}
          optional={!manufacture}
          value={entryAt(exact, field) ?? ""}
          onChange={(text) => setExact(field, text)}
        />
      ))}
      <FailureAt path={["problem", "exact"]} exactly />
      <Switch label="Manufacture the sources" checked={manufacture} onChange={setManufacture} />
      <FailureAt path={["problem", "manufacture"]} />
      <p className="help">
        An exact solution turns estimated errors into true ones. Manufacturing adds the sources that make any formula
        the solution, on any domain.
      </p>
    </Fold>
  );
}
