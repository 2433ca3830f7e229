import { boundsOf, extentOf, orderOf } from "../base/points.ts";
import type { NodeSet } from "../nodes/node-set.ts";
import { coefficientsAt, RowRole, type Rows } from "./rows.ts";

/** Fields within this factor of the largest are left unscaled. */
const ALIKE = 30;
/** The share of another field's terms that a field is taken to balance. Below one, so that a ring of fields settles. */
const PASSED_ON = 0.3;

/**
 * How large each field is likely to be: what its rows' data explain, directly or through the other fields, with the
 * nodes' extent as the length. A field that nothing drives has the size zero.
 */
export function expectedSizes(rows: Rows, { coordinates, dimension }: NodeSet): number[] {
  const { fieldCount, rightSide, coefficients } = rows;
  const extent = extentOf(boundsOf(coordinates, dimension));
  const lengths = rows.derivatives.map((derivative) => extent ** -orderOf(derivative));
  const reaches = new Float64Array(rightSide.length * fieldCount).map((_, i) => {
    const start = coefficientsAt(rows, Math.floor(i / fieldCount), i % fieldCount);
    return lengths.reduce((most, length, k) => Math.max(most, Math.abs(coefficients[start + k]) * length), 0);
  });
  const telling = [...rightSide.keys()].filter((row) => rows.roles[row] !== RowRole.join && !rows.weak?.has(row));
  let sizes = new Array<number>(fieldCount).fill(0);
  for (let pass = 0; pass < fieldCount; pass++) {
    const next = sizes.slice();
    for (const row of telling) {
      const own = row % fieldCount;
      let drive = Math.abs(rightSide[row]);
      for (let field = 0; field < fieldCount; field++) {
        if (field !== own) drive = Math.max(drive, PASSED_ON * reaches[row * fieldCount + field] * sizes[field]);
      }
      if (reaches[row * fieldCount + own] > 0) next[own] = Math.max(next[own], drive / reaches[row * fieldCount + own]);
    }
    sizes = next;
  }
  return sizes;
}

/**
 * What each field is divided by before an elimination, and where a method builds the rows into its basis or sums their
 * squares: the errors of a large field would swamp a small one. They are powers of four, so they seldom change.
 */
export function fieldScalesOf(rows: Rows, nodes: NodeSet): number[] {
  if (rows.fieldCount === 1) return [1];
  const sizes = expectedSizes(rows, nodes);
  const [largest, least] = [Math.max(...sizes), Math.min(...sizes.filter(Boolean))];
  return sizes.map((size) => {
    const share = (size || least) / largest;
    return share < 1 / ALIKE ? 4 ** Math.round(Math.log2(share) / 2) : 1;
  });
}
