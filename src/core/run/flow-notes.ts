import { nodesByJumps } from "../system/flow/jumps.ts";
import { velocitySlots } from "../system/flow/rewrite.ts";
import type { Model } from "../system/model.ts";
import { RowRole, type Rows } from "../system/rows.ts";
import type { Posed } from "./posed-stages.ts";

/** What a row is to a flow, where that says more than its number. */
export function flowLabel(model: Model, rows: Rows, row: number): string | undefined {
  const { flow, fields } = model;
  const field = fields[row % rows.fieldCount];
  if (!flow || rows.roles[row] === RowRole.join) return undefined;
  const isEquation = rows.roles[row] === RowRole.equation;
  if (field === flow.pressure) return isEquation ? "Pressure equation" : "Continuity";
  return isEquation && flow.velocity.includes(field)
    ? `Momentum along ${"xyz"[flow.velocity.indexOf(field)]}`
    : undefined;
}

/** Says how a flow's rows at a node come from its text. */
export function flowNotes(posed: Pick<Posed, "model" | "nodes" | "walls" | "rows">, node: number): string[] {
  const { model, walls } = posed;
  if (!model.flow) return [];
  const { pressure, walls: read } = model.flow;
  const notes = [
    `Continuity alone would let ${pressure} oscillate from node to node. Its row is the divergence of the momentum equations instead, with a term that damps the velocity's divergence. Continuity itself holds on the wall.`,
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
