import type { NodeSet } from "../nodes/node-set.ts";
import type { Model } from "../system/model.ts";
import { RowRole, type Rows } from "../system/rows.ts";
import type { WallConditions } from "../system/wall-conditions.ts";

/** For a row that the user did not write. */
export function hiddenLabel({ fields, hidden }: Model, rows: Rows, row: number): string | undefined {
  const own = hidden.find(({ name }) => name === fields[row % fields.length]);
  if (!own || rows.roles[row] === RowRole.join) return undefined;
  const isEquation = rows.roles[row] === RowRole.equation;
  if (own.axes && isEquation) return `Identity for ${own.name}`;
  return own.axes || isEquation ? `Meaning of ${own.name}` : undefined;
}

/** Explains the unknowns that the user did not declare, and the rows of a corner. */
export function hiddenNotes(
  { hidden, direct }: Model,
  { wall }: NodeSet,
  walls: WallConditions,
  centre: number,
): string[] {
  if (hidden.length === 0) return [];
  const names = hidden.map(({ name }) => name).join(" and ");
  const role = direct
    ? "Inside, the equation takes fourth derivatives directly; a wall has room for two conditions this way."
    : "That leaves only second derivatives, and gives a wall room for two conditions.";
  const notes = [
    `${names} ${hidden.length > 1 ? "are hidden unknowns" : "is a hidden unknown"}, in square brackets in the rows. ${role}`,
  ];
  if (!(wall.sideOffsets[centre + 1] - wall.sideOffsets[centre] > 1)) return notes;
  notes.push(
    "This is a corner: in each row the condition of the lowest order wins. Two free sides balance their forces, and two hinged ones that turn inwards tie the slope to the moment.",
  );
  if (!walls.singular?.includes(centre)) return notes;
  return [
    ...notes,
    "The moments are infinite at this inward corner. It has no ghost, and GFDM's weights serve around it.",
  ];
}
