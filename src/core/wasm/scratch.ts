import type { Bounds } from "../base/points.ts";
import { Workspace } from "./workspace.ts";

/** A larger memory is left to the collector, or it would add to the peak of the solve. */
const MOST_KEPT_BYTES = 2 ** 25;

let last: Workspace<unknown> | undefined;

/**
 * A workspace that serves until the next call, with stale contents. Placing nodes, searching them and weighting them
 * follow one another, so they share one memory and touch its pages once. `host` holds the functions that it imports.
 */
export function scratchWorkspace<Exports>(
  module: WebAssembly.Module,
  host?: WebAssembly.ModuleImports,
): Workspace<Exports> {
  const workspace = new Workspace<Exports>(
    module,
    0,
    last && last.capacity <= MOST_KEPT_BYTES ? last : undefined,
    host,
  );
  last = workspace;
  return workspace;
}

/** The arguments of `plantTree` in assembly/point-tree.ts: the least x, y and z, then the greatest. */
export function paddedBounds({ min, max }: Bounds): number[] {
  return [min, max].flatMap(([x, y = 0, z = 0]) => [x, y, z]);
}
