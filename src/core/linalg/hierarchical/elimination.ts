import { createRandom } from "../../base/random.ts";
import { factorDense } from "../dense-lu.ts";
import { addTimesBlock, type Block, isZero, restricted } from "./blocks.ts";
import { type Cluster, partsOf } from "./cluster-tree.ts";
import { type Entries, type Plan, planBlock, splitEntries, transposedEntries } from "./entries.ts";
import type { Panel, Panels } from "./panels.ts";
import { Updates } from "./updates.ts";

/** The factors of a diagonal block. The lower one is held transposed, so that one code serves both. */
export interface Factors {
  cluster: Cluster;
  /** Of a leaf, whose lower factor is the identity. */
  inverse?: Panel;
  parts: Factors[];
  /** [i][j], for j > i. */
  lower: Block[][];
  upper: Block[][];
}

type Side = "lower" | "upper";

/** Divides the vectors, one to a row, by the upper factor or by the lower one's transpose. */
export function substituteForward(panels: Panels, factors: Factors, side: Side, vectors: Panel): void {
  const { cluster, inverse, parts } = factors;
  if (inverse && side === "upper") {
    panels.scoped(() =>
      panels.copy(panels.addProduct(panels.zeros(vectors.rows, cluster.size), vectors, inverse), vectors),
    );
  }
  const pieces = parts.map((part) => restricted(vectors, cluster, part.cluster));
  parts.forEach((part, i) => {
    for (let k = 0; k < i; k++) addTimesBlock(panels, pieces[i], pieces[k], factors[side][k][i], -1);
    substituteForward(panels, part, side, pieces[i]);
  });
}

/** Divides the vectors by the upper factor's transpose. */
export function substituteBackward(panels: Panels, { cluster, inverse, parts, upper }: Factors, vectors: Panel): void {
  if (inverse) {
    panels.scoped(() =>
      panels.copy(panels.addInner(panels.zeros(vectors.rows, cluster.size), vectors, inverse), vectors),
    );
  }
  const pieces = parts.map((part) => restricted(vectors, cluster, part.cluster));
  for (let i = parts.length - 1; i >= 0; i--) {
    for (let j = i + 1; j < parts.length; j++) addTimesBlock(panels, pieces[i], pieces[j], upper[i][j], -1, true);
    substituteBackward(panels, parts[i], pieces[i]);
  }
}

/** Block LU by recursion, in which each block is computed once, from all that was eliminated before it. */
export function eliminate(
  panels: Panels,
  matrix: Entries,
  tolerance: number,
  onProgress?: (fraction: number) => void,
): Factors {
  const random = createRandom(1);

  function inverseOf(panel: Panel): Panel {
    const size = panel.rows;
    const values = panels.valuesOf(panel);
    const factors = factorDense(values, size);
    const unit = new Float64Array(size);
    for (let row = 0; row < size; row++) {
      unit.fill(0)[row] = 1;
      values.set(factors.solveTransposed(unit), row * size);
    }
    return panels.keep(panel);
  }

  function leafBlock(diagonal: Factors, side: Side, { entries, isDense }: Plan, updates: Updates): Block {
    const { rows, columns } = entries;
    const denseBlock = (panel: Panel): Block => {
      const inverse = side === "upper" && diagonal.inverse;
      const divided = inverse ? panels.addOuter(panels.zeros(rows.size, columns.size), inverse, panel) : panel;
      return { rows, columns, dense: panels.keep(divided) };
    };
    if (isDense) return denseBlock(updates.dense(entries));
    const truncated = updates.truncated(entries, tolerance, random);
    if (!truncated?.left.rows) return { rows, columns };
    const { left, right } = truncated;
    const isSmallerDense = left.rows * (rows.size + columns.size) >= rows.size * columns.size;
    if (isSmallerDense && rows.children.length + columns.children.length === 0) {
      return denseBlock(panels.addOuter(panels.zeros(rows.size, columns.size), left, right));
    }
    substituteForward(panels, diagonal, side, left);
    return { rows, columns, lowRank: { left: panels.keep(left), right: panels.keep(right) } };
  }

  /** A block to the right of `diagonal` in one factor, which is found by dividing by the other: `side`. */
  function solveBlock(diagonal: Factors, side: Side, plan: Plan, updates: Updates): Block {
    if (!plan.parts) return leafBlock(diagonal, side, plan, updates);
    const parts: Block[][] = [];
    plan.parts.forEach((row, i) => {
      parts[i] = row.map((part, j) =>
        panels.scoped(() => {
          const own = updates.part(i, j);
          for (let k = 0; k < i; k++) own.add(diagonal[side][k][i], parts[k][j]);
          return solveBlock(diagonal.parts[i] ?? diagonal, side, part, own);
        }),
      );
    });
    const { rows, columns } = plan.entries;
    return parts.flat().every(isZero) ? { rows, columns } : { rows, columns, parts };
  }

  function factor(entries: Entries, updates: Updates): Factors {
    const cluster = entries.rows;
    const factors: Factors = { cluster, parts: [], lower: [], upper: [] };
    if (cluster.children.length === 0) {
      onProgress?.(cluster.start / matrix.rows.size);
      return { ...factors, inverse: inverseOf(updates.dense(entries)) };
    }
    const { parts, lower, upper } = factors;
    const split = splitEntries(entries);
    const withUpdates = <Result>(i: number, j: number, use: (own: Updates) => Result): Result =>
      panels.scoped(() => {
        const own = updates.part(i, j);
        for (let k = 0; k < Math.min(i, j); k++) own.add(lower[k][i], upper[k][j]);
        return use(own);
      });
    const plan = (block: Entries): Plan => planBlock(panels, block, tolerance);
    partsOf(cluster).forEach((_, i) => {
      parts[i] = withUpdates(i, i, (own) => factor(split[i][i], own));
      [lower[i], upper[i]] = [[], []];
      for (let j = i + 1; j < split.length; j++) {
        upper[i][j] = withUpdates(i, j, (own) => solveBlock(parts[i], "lower", plan(split[i][j]), own));
        lower[i][j] = withUpdates(j, i, (own) =>
          solveBlock(parts[i], "upper", plan(transposedEntries(split[j][i])), own.transposed()),
        );
      }
    });
    return factors;
  }

  return panels.scoped(() => factor(matrix, new Updates(panels, matrix.rows, matrix.columns)));
}
