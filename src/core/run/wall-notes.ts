import type { NodeSet } from "../nodes/node-set.ts";
import { RowRole, type Rows } from "../system/rows.ts";
import type { WallConditions } from "../system/wall-conditions.ts";

const JOIN_NOTES = {
  repeat: "This node repeats its image on the opposite side of the cell.",
  value: "Each side of an interface has a node of its own. This one makes the value continuous, and its twin the flux.",
  flux: "Each side of an interface has a node of its own. This one balances the fluxes, and its twin makes the value continuous.",
};

/** Says which rules shaped the rows of a wall node or a ghost. `partner` is the other of such a pair, or -1. */
export function wallNotes(nodes: NodeSet, rows: Rows, walls: WallConditions, node: number, partner: number): string[] {
  const row = node * rows.fieldCount;
  const centre = rows.centres[row];
  if (centre >= nodes.wallCount) return [];
  const [first] = walls.held[centre][0];
  if (!first)
    return ["This node is on a seam of the periodic cell. The equation holds, with a stencil that wraps round."];
  if (first.join) return [JOIN_NOTES[first.join.kind]];
  if (partner < 0 && rows.roles[row] === RowRole.equation) {
    return ["This corner points into the domain and has no normal to speak of, so only the equation holds here."];
  }
  const notes: string[] = [];
  if (node !== centre) notes.push("A ghost is an extra unknown outside the domain. Its row holds at its wall node.");
  else if (partner >= 0)
    notes.push("The equation and the condition both hold here; the ghost adds the second unknown.");
  else if (!walls.hasDerivative[node]) notes.push("The value is prescribed here, so the row needs no neighbours.");
  else notes.push("There is no ghost here, so the condition holds in place of the equation.");
  if (nodes.wall.sideOffsets[centre + 1] - nodes.wall.sideOffsets[centre] === 1) return notes;
  // The corners of fourth-order fields have notes of their own.
  if (walls.singular) return notes;
  if (rows.fieldCount > 1) {
    const rule =
      "every independent condition on values holds, and those on derivatives are averaged along what is left";
    return [...notes, `This is a corner: ${rule}.`];
  }
  const rule =
    walls.held[centre][0].length > 1
      ? "the conditions of its sides are averaged, each with its own normal"
      : "one side's condition wins, a value before a derivative";
  return [...notes, `This is a corner: ${rule}.`];
}
