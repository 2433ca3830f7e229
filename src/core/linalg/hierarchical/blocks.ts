import type { Cluster } from "./cluster-tree.ts";
import { columnsOf, type LowRank, type Panel, type Panels } from "./panels.ts";

/** A block off the diagonal of a factor. It has one of the three contents, or none if it is zero. */
export interface Block {
  rows: Cluster;
  columns: Cluster;
  /** Between two leaves only. */
  dense?: Panel;
  lowRank?: LowRank;
  /** By the parts of its rows, and then of its columns. */
  parts?: Block[][];
}

export function isZero({ dense, lowRank, parts }: Block): boolean {
  return !dense && !lowRank && !parts;
}

/** Of vectors over `whole`, one to a row: their entries in `part`. */
export function restricted(vectors: Panel, whole: Cluster, part: Cluster): Panel {
  return columnsOf(vectors, part.start - whole.start, part.size);
}

/** target += sign vectors block, or with the block's transpose. */
export function addTimesBlock(
  panels: Panels,
  target: Panel,
  vectors: Panel,
  block: Block,
  sign: number,
  transposed = false,
): Panel {
  const { dense, lowRank, parts } = block;
  if (dense && transposed) panels.addInner(target, vectors, dense, sign);
  else if (dense) panels.addProduct(target, vectors, dense, sign);
  else if (lowRank && transposed) panels.addThrough(target, vectors, lowRank.right, lowRank.left, sign);
  else if (lowRank) panels.addThrough(target, vectors, lowRank.left, lowRank.right, sign);
  else if (parts) {
    for (const row of parts) {
      for (const part of row) {
        if (isZero(part)) continue;
        const down = restricted(transposed ? target : vectors, block.rows, part.rows);
        const across = restricted(transposed ? vectors : target, block.columns, part.columns);
        addTimesBlock(panels, transposed ? down : across, transposed ? across : down, part, sign, transposed);
      }
    }
  }
  return target;
}
