import type { LocalSupport } from "../solve/local-discretisation.ts";
import { type PressureNodes, pressureEntries } from "../solve/two-sets.ts";
import { stencilAt } from "../stencils/stencils.ts";
import { coefficientsAt, type Rows } from "../system/rows.ts";
import type { Neighbourhood } from "./neighbourhood.ts";

/** The velocity's neighbourhood, joined by the pressure's. */
export function withPressureStencil(
  { nodes }: LocalSupport,
  pressure: PressureNodes,
  rows: Rows,
  centre: number,
  velocity: Neighbourhood,
): Neighbourhood {
  const ghost = nodes.ghostOwners.indexOf(centre);
  const own = ghost < 0 ? [centre] : [centre, nodes.count + ghost];
  const stencil = Int32Array.from(new Set([...velocity.stencil, ...own, ...stencilAt(pressure.stencils, centre)]));
  velocity.notes.add(
    pressure.chosen[centre]
      ? "The pressure lives on this node. Its weights draw on the other such nodes only, and the local matrix is the velocity's."
      : "The pressure does not live on this node. Its weights draw on the nodes where it does, and the local matrix is the velocity's.",
  );
  const derivativeWeights = (row: number): Float64Array[] => {
    const entries = pressureEntries(rows, row, [row], pressure);
    const onValue = rows.coefficients[coefficientsAt(rows, row, pressure.field)];
    return velocity
      .derivativeWeights(row)
      .map((given, field) =>
        Float64Array.from(stencil, (node, place) =>
          field === pressure.field ? (entries.get(node) ?? 0) - (node === centre ? onValue : 0) : (given[place] ?? 0),
        ),
      );
  };
  return { ...velocity, stencil, derivativeWeights };
}
