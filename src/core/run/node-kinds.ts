import { conditionKey } from "../geometry/domain.ts";
import { type NodeSet, totalCount } from "../nodes/node-set.ts";
import { conditionKind } from "../system/statement.ts";
import { weakNodes } from "../system/weak-nodes.ts";
import { isWeakStrong } from "../weights/weak-strong.ts";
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
  if (domain && isWeakStrong(setup.method)) {
    const isFree = (node: number): boolean =>
      node >= nodes.wallCount || (NODE_KINDS[kinds[node]] === "periodic" && nodes.wall.masters[node] < 0);
    const weak = new Set(weakNodes(domain, nodes, setup.method));
    for (let node = 0; node < nodes.count; node++)
      if (isFree(node)) kinds[node] = NODE_KINDS.indexOf(weak.has(node) ? "weak" : "strong");
  }
  return kinds.fill(NODE_KINDS.indexOf("ghost"), nodes.count);
}
