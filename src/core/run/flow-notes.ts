import { typesetName } from "../formula/index.ts";
import { nodesByJumps } from "../system/flow/jumps.ts";
import { velocitySlots } from "../system/flow/rewrite.ts";
import type { Model } from "../system/model.ts";
import { RowRole, type Rows } from "../system/rows.ts";
import type { Posed } from "./posed-stages.ts";
import type { InspectedRow } from "./results.ts";

/** What a row is to a flow, where that says more than its number. */
export function flowRow(
  { flow, fields }: Model,
  rows: Rows,
  row: number,
): (Pick<InspectedRow, "role" | "label"> & Partial<InspectedRow>) | undefined {
  const field = fields[row % rows.fieldCount];
  if (flow?.onSubset && field === flow.pressure) {
    if (rows.roles[row] === RowRole.equation) return { role: "equation", label: "Continuity" };
    const name = typesetName(field);
    const tex = `${name} - \\sum_j w_j\\,${name}_j = 0`;
    return { role: "equation", label: "Pressure, interpolated", tex, operator: `${field} less its interpolant` };
  }
  if (rows.roles[row] === RowRole.condition && field === flow?.pressure)
    return { role: "condition", label: "Continuity" };
  if (!flow || rows.roles[row] !== RowRole.equation || flow.others.includes(field)) return undefined;
  const axis = "xyz"[flow.velocity.indexOf(field)];
  return { role: "equation", label: axis ? `Momentum along ${axis}` : "Pressure equation" };
}

/** Says how a flow's rows at a node come from its text. */
export function flowNotes(posed: Pick<Posed, "model" | "nodes" | "walls" | "rows">, node: number): string[] {
  const { model, walls } = posed;
  if (!model.flow) return [];
  const { pressure, walls: read } = model.flow;
  const notes = [
    model.flow.onSubset
      ? `On every node ${pressure} would oscillate, so it lives on a subset of the interior nodes. Continuity holds on those.`
      : `Continuity alone would let ${pressure} oscillate from node to node. Its row is the divergence of the momentum equations instead, with a term that damps the velocity's divergence. Continuity itself holds on the wall.`,
  ];
  const keys = velocitySlots(model).flatMap((field) => walls.held[node]?.[field].map(({ key }) => key) ?? []);
  if (keys.some((key) => key !== undefined && read.get(key)?.isOpened))
    notes.push(
      `A condition on the derivative of the velocity across a wall takes in ${pressure}, which makes that wall an opening.`,
    );
  if (nodesByJumps(posed).includes(node))
    notes.push(
      "The wall's velocity jumps next to this node. Viscosity outweighs inertia there, so inertia is left out.",
    );
  return notes;
}
