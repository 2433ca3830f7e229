import { BASE64 } from "../wasm/generated/sweeps.ts";
import { type Address, lazyModule, Workspace } from "../wasm/workspace.ts";
import type { Preconditioner } from "./preconditioner.ts";
import type { UnknownGroups } from "./unknown-groups.ts";
import type { GrowingRows } from "./working-rows.ts";

/** The functions of assembly/sweeps.ts, which documents them. */
type SweepExports = Record<"sweepDown" | "sweepUp", (...numbers: number[]) => void>;

const sweepModule = lazyModule(BASE64);

/** Moves the factors into WebAssembly. They are of the matrix with its rows divided by `norms`, in the groups' order. */
export function sweepsOf(
  [lower, upper]: readonly GrowingRows[],
  inverses: Float64Array,
  { members, starts }: UnknownGroups,
  norms: Float64Array,
): Preconditioner {
  const size = members.length;
  const nonZeros = lower.entries + upper.entries + inverses.length;
  const workspace = new Workspace<SweepExports>(sweepModule(), 12 * nonZeros + 28 * size + 1024);
  const place = (array: Int32Array | Float64Array): Address => {
    const address = workspace.allocate(array.byteLength);
    workspace[array instanceof Int32Array ? "integers" : "reals"](address, array.length).set(array);
    return address;
  };
  const [below, above] = [lower, upper].map(({ offsets, columns, values, entries }) =>
    [offsets, columns.subarray(0, entries), values.subarray(0, entries)].map(place),
  );
  const blocks = [place(starts), starts.length - 1, place(inverses)];
  const [sideAt, solutionAt] = [workspace.allocate(8 * size), workspace.allocate(8 * size)];
  const [side, solution] = [workspace.reals(sideAt, size), workspace.reals(solutionAt, size)];
  const result = new Float64Array(size);
  return {
    nonZeros,
    apply: (residual) => {
      for (let row = 0; row < size; row++) side[row] = residual[members[row]] / norms[members[row]];
      workspace.exports.sweepDown(...below, ...blocks, sideAt, solutionAt);
      workspace.exports.sweepUp(...above, size, solutionAt);
      for (let row = 0; row < size; row++) result[members[row]] = solution[row];
      return result;
    },
  };
}
