import type { NodeSet } from "../nodes/node-set.ts";
import type { Rows } from "../system/rows.ts";
import type { WallConditions } from "../system/wall-conditions.ts";

/** Says which rules shaped the rows of a wall node or a ghost. `partner` is the other of such a pair, or -1. */
export function wallNotes(nodes: NodeSet, rows: Rows, walls: WallConditions, node: number, partner: number): string[] {
  const row = node * rows.fieldCount;
  const centre = rows.centres[row];
  if (centre >= nodes.wallCount) return [];
  if (partner < 0 && !rows.isCondition[row]) {
    return ["This corner points into the domain and has no room for a ghost, so the equation holds here."];
  }
  const notes: string[] = [];
  if (node !== centre) notes.push("A ghost is an extra unknown outside the domain. Its row holds at its wall node.");
  else if (partner >= 0)
    notes.push("The equation and the condition both hold here; the ghost adds the second unknown.");
  else if (!walls.hasDerivative[node]) notes.push("The value is prescribed here, so the row needs no neighbours.");
  else notes.push("There is no ghost here, so the condition holds in place of the equation.");
  if (nodes.wall.sideOffsets[centre + 1] - nodes.wall.sideOffsets[centre] === 1) return notes;
  const rule =
    walls.held[centre][0].length > 1
      ? "the conditions of its sides are averaged, each with its own normal"
      : "one side's condition wins, a value before a derivative";
  return [...notes, `This is a corner: ${rule}.`];
}
