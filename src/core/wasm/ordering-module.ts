import { BASE64 } from "./generated/ordering.ts";
import { type Address, lazyModule } from "./workspace.ts";

/** What assembly/ordering.ts exports and documents. */
export interface OrderingExports {
  SCRATCH_LISTS: WebAssembly.Global;
  findStrayEntry(graph: Address): number;
  buildGraph(graph: Address): void;
  dissect(graph: Address): void;
  prepareBorders(graph: Address): void;
  markBorder(graph: Address, border: Address, count: number): void;
  collectBorder(graph: Address, front: number, border: Address): number;
  findIncoming(graph: Address, starts: Address, incoming: Address): void;
}

/** The 32-bit fields of `Graph` in assembly/graph.ts, in order. */
export const GRAPH_FIELDS = [
  "size",
  "dimension",
  "singletons",
  "firstDense",
  "fronts",
  "offsets",
  "columns",
  "starts",
  "ends",
  "neighbours",
  "coordinates",
  "reach",
  "order",
  "positions",
  "frontStarts",
  "childCounts",
  "side",
  "keys",
  "sortedKeys",
  "scratch",
  "edges",
] as const;

export type GraphFields = Record<(typeof GRAPH_FIELDS)[number], number>;

export const orderingModule = lazyModule(BASE64);
