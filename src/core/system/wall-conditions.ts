import { countOf, type Diagnostic, formatPoint, InputError } from "../base/diagnostic.ts";
import { nearestWord } from "../base/nearest-word.ts";
import { conditionKey, describePart, type Outline, pointOnPart, type WallNodes } from "../geometry/domain.ts";
import type { DomainOptions } from "../geometry/shapes.ts";
import type { Model, Statement } from "./model.ts";

/** A condition that holds at a wall node, with the side of the node whose normal it uses. */
export interface SideCondition {
  key: string;
  statement: Statement;
  side: number;
}

export interface WallConditions {
  /** [wall node][field]: one condition, or at a corner those to be averaged. */
  held: SideCondition[][][];
  /** Per wall node: 1 if a condition there has a derivative. */
  hasDerivative: Uint8Array;
  warnings: Diagnostic[];
}

/** Below this cosine, two sides' normals all but cancel, and so would the average of their conditions. */
const CUSP = -0.999;

function checkKeys({ shapes }: DomainOptions, keys: Iterable<string>): void {
  const names = shapes
    .flatMap((shape) => [shape.name, ...(("edges" in shape && shape.edges) || [])])
    .filter((name): name is string => Boolean(name));
  for (const key of keys) {
    if (key === "*" || names.includes(key)) continue;
    const nearest = nearestWord(key, names);
    throw new InputError(`No shape or edge is named "${key}".`, {
      path: ["problem", "boundary", key],
      hint: nearest ? `Did you mean "${nearest}"?` : 'Name a shape or an edge, or use "*" for the whole boundary.',
    });
  }
}

function partKeys(outline: Outline, model: Model): string[] {
  const { parts } = outline;
  const boundary = Object.fromEntries(model.conditions);
  const keys = parts.map((part) => conditionKey(part, boundary));
  const bare = [...keys.keys()].filter((part) => keys[part] === undefined);
  if (bare.length === 0) return keys as string[];
  const at = pointOnPart(outline, bare[0]);
  const others = bare.length > 1 ? `, nor on ${countOf(bare.length - 1, "other part")}` : "";
  throw new InputError(
    `There is no condition on ${describePart(parts[bare[0]], parts)}, at ${formatPoint(at)}${others}.`,
    {
      at,
      parts: bare,
      path: ["problem", "boundary"],
      hint: 'Give it one, or give one to "*", which covers every part that has none of its own.',
    },
  );
}

/** At a corner a condition on the value wins over one on a derivative; conditions of one kind are averaged. */
export function assignConditions(
  options: DomainOptions,
  outline: Outline,
  wall: WallNodes,
  model: Model,
): WallConditions {
  checkKeys(options, model.conditions.keys());
  const { dimension } = outline;
  const keys = partKeys(outline, model);
  const cosine = (first: number, second: number): number => {
    let sum = 0;
    for (let axis = 0; axis < dimension; axis++) {
      sum += wall.sideNormals[first * dimension + axis] * wall.sideNormals[second * dimension + axis];
    }
    return sum;
  };
  const unused = new Set(keys);
  const held = Array.from({ length: wall.sideOffsets.length - 1 }, (_, node) =>
    model.fields.map((_, field) => {
      const all: SideCondition[] = [];
      for (let side = wall.sideOffsets[node]; side < wall.sideOffsets[node + 1]; side++) {
        const key = keys[wall.sideParts[side]];
        all.push({ key, side, statement: (model.conditions.get(key) as Statement[])[field] });
      }
      const onValue = all.filter(({ statement }) => statement.order === 0);
      const winners = onValue.length > 0 ? onValue : all.filter(({ side }) => cosine(side, all[0].side) > CUSP);
      for (const { key } of winners) unused.delete(key);
      return winners;
    }),
  );
  const warnings = [...unused].map((key): Diagnostic => {
    const parts = [...keys.keys()].filter((part) => keys[part] === key);
    return {
      message: `The condition on "${key}" holds at no node: that part is shorter than the spacing.`,
      hint: "Use a finer spacing there.",
      at: pointOnPart(outline, parts[0]),
      parts,
      path: ["problem", "boundary", key],
    };
  });
  const hasDerivative = Uint8Array.from(held, (node) => Number(node.some(([first]) => first.statement.order > 0)));
  return { held, hasDerivative, warnings };
}
