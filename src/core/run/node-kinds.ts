import { conditionKey } from "../geometry/domain.ts";
import { type NodeSet, totalCount } from "../nodes/node-set.ts";
import { conditionKind } from "../system/statement.ts";
import { NODE_KINDS, type NodeKind } from "./results.ts";
import type { Run } from "./run.ts";

/** At a corner, the first of these among its sides. */
const PRECEDENCE: readonly NodeKind[] = [
  "dirichlet",
  "robin",
  "neumann",
  "unassigned",
  "wall",
  "interface",
  "periodic",
];

/** Indices into `NODE_KINDS`, ghosts included. Where some parts lack a condition, the others still show theirs. */
export function nodeKinds({ setup, domain, model }: Run, nodes: NodeSet): Uint8Array {
  const partKinds = (domain?.outline.parts ?? []).map((part): NodeKind => {
    if (part.role) return part.role === "seam" ? "periodic" : "interface";
    if (setup.analysis.type === "interpolation") return "wall";
    const key = conditionKey(part, setup.problem.boundary);
    if (key === undefined) return "unassigned";
    const condition = model?.conditions.get(key)?.[0];
    return condition ? conditionKind(condition) : "wall";
  });
  const { sideOffsets, sideParts } = nodes.wall;
  const kinds = new Uint8Array(totalCount(nodes)).fill(NODE_KINDS.indexOf("interior"));
  for (let node = 0; node < nodes.wallCount; node++) {
    const sides = Array.from(sideParts.subarray(sideOffsets[node], sideOffsets[node + 1]), (part) => partKinds[part]);
    const isCopy = nodes.wall.masters[node] >= 0;
    kinds[node] = NODE_KINDS.indexOf(PRECEDENCE.find((kind) => !isCopy && sides.includes(kind)) ?? "periodic");
  }
  return kinds.fill(NODE_KINDS.indexOf("ghost"), nodes.count);
}
