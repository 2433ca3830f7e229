import { formatPoint, InputError } from "../base/diagnostic.ts";
import { orderOf, pointAt } from "../base/points.ts";
import { Span } from "../linalg/span.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import type { Model } from "./model.ts";
import { isCoupled } from "./solid.ts";
import type { DirectedCondition } from "./vector-conditions.ts";

/** The fields of a linear system that mixed derivatives tie together, as they do a displacement's components. */
export function componentFields(model: Model): number[] {
  if (model.nonlinear || model.hidden.length > 0 || !isCoupled(model)) return [];
  const mixed = model.equations
    .flatMap(({ terms }) => terms)
    .filter(({ derivative }) => orderOf(derivative) === 2 && !derivative.includes(2));
  const fields = [...new Set(mixed.map(({ field }) => field))];
  return fields.length > 1 ? fields : [];
}

/** Refuses a side that prescribes both the motion and the force along one direction, and so neither along another. */
export function refuseOpenDirection(
  listed: readonly DirectedCondition[],
  components: readonly number[],
  { fields }: Model,
  nodes: NodeSet,
): void {
  if (components.length === 0 || listed.some(({ direction }) => !direction.some(Boolean))) return;
  // Two conditions on one value have a message of their own.
  if (listed.every(({ statement }) => statement.order === 0)) return;
  const span = new Span();
  const directions = listed.map(({ direction }) => components.map((field) => direction[field]));
  const rank = directions.filter((direction) => direction.some(Boolean) && span.add(direction, 1e-9)).length;
  if (rank === components.length) return;
  const openness = components.map((_, i) => span.rejection(components.map((_, other) => Number(other === i)))[i]);
  const open = fields[components[openness.indexOf(Math.max(...openness))]];
  const [{ key, node, statement }] = listed;
  const at = pointAt(nodes.coordinates, nodes.dimension, node);
  throw new InputError(
    `At ${formatPoint(at)}, two conditions on "${key}" act along one direction, and none along that of ${open}.`,
    {
      at,
      path: statement.path.slice(0, -1),
      hint: `Each direction takes either a displacement or a traction. Replace one by ${open} = 0, or by the traction along it.`,
    },
  );
}
