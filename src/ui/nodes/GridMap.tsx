import type { ReactElement } from "react";
import { MAP_VARIABLES } from "../../core/nodes/mapped.ts";
import { FailureAt, Field, FormulaField } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";

const EXAMPLES = ["(1 + s)*cos(pi*t/2)", "(1 + s)*sin(pi*t/2)"];

/** The two formulas of a mapped grid. */
export function GridMap(): ReactElement {
  const map = useWorkbench((state) => state.setup.nodes.map) ?? ["", ""];
  return (
    <Field label="Map" help="s and t run from 0 to 1, and the square's edges must land on the wall.">
      {["x", "y"].map((name, axis) => (
        <FormulaField
          key={name}
          label={`Map, ${name}`}
          place={MAP_VARIABLES}
          path={["nodes", "map", axis]}
          prefix={`${name} =`}
          placeholder={EXAMPLES[axis]}
          value={map[axis]}
          onChange={(text) => edit((draft) => ({ ...draft, nodes: { ...draft.nodes, map: map.with(axis, text) } }))}
        />
      ))}
      <FailureAt path={["nodes", "map"]} exactly />
    </Field>
  );
}
