import { concatenate } from "../../base/arrays.ts";
import { formatNumber } from "../../base/diagnostic.ts";
import { tail, wideExp, wideProduct, wideQuotient, wideRoot, wideSum } from "../../linalg/double-double.ts";
import { DOUBLE_DOUBLE, PairLu } from "../../linalg/pair-lu.ts";
import {
  type Expansion,
  type Functional,
  headsOf,
  type KernelSystem,
  momentPairs,
  piecesOf,
  polynomialPairs,
  sizeOf,
  toPairs,
} from "./kernel-system.ts";
import { FLAT_EXPONENTS } from "./settings.ts";

/** Where double-double stands as double precision does at 1e15, with a digit to spare for the rough estimate. */
const UNRELIABLE_WIDE_CONDITION = 1e30;

function wideRow(system: KernelSystem, functional: Functional): Float64Array {
  const row = new Float64Array(2 * sizeOf(system));
  const pieces = piecesOf(system, functional);
  const squared = system.shape ** 2;
  const exponent = FLAT_EXPONENTS.get(system.kernel.id) as number;
  for (let at = 0; at < pieces.length; at += 6 + 2 * pieces[at + 1]) {
    const argument = wideProduct(pieces[at + 2], pieces[at + 3], squared, 0);
    const argumentTail = tail[0];
    const base = wideSum(argument, argumentTail, 1, 0);
    const baseTail = tail[0];
    let value = exponent === 0 ? wideExp(-argument, -argumentTail) : exponent === -1 ? base : wideRoot(base, baseTail);
    if (exponent < 0) value = wideQuotient(1, 0, value, tail[0]);
    for (let k = 0, to = 2 * pieces[at]; ; k++) {
      const valueTail = tail[0];
      const term = wideProduct(value, valueTail, pieces[at + 4 + 2 * k], pieces[at + 5 + 2 * k]);
      row[to] = wideSum(term, tail[0], row[to], row[to + 1]);
      row[to + 1] = tail[0];
      if (k === pieces[at + 1]) break;
      value = wideProduct(value, valueTail, squared, 0);
      value = wideProduct(value, tail[0], exponent === 0 ? -1 : exponent - k, 0);
      if (exponent !== 0) value = wideQuotient(value, tail[0], base, baseTail);
    }
  }
  row.set(polynomialPairs(system, functional), 2 * system.columns.length);
  return row;
}

function wideDot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let at = 0, sumTail = 0; at < first.length; at += 2) {
    const term = wideProduct(first[at], first[at + 1], second[at], second[at + 1]);
    sum = wideSum(term, tail[0], sum, sumTail);
    sumTail = tail[0];
  }
  return sum;
}

/** The direct method, with the kernels, the elimination and the sums all in double-double. */
export function wideExpansion(system: KernelSystem): Expansion {
  const size = sizeOf(system);
  const rowOf = (target: Functional): Float64Array => wideRow(system, target);
  const factors = new PairLu(DOUBLE_DOUBLE, concatenate([...system.rows.map(rowOf), ...momentPairs(system)]), size);
  const condition = factors.condition();
  const trouble =
    condition < UNRELIABLE_WIDE_CONDITION
      ? undefined
      : `The matrix is ill-conditioned even for double-double (${formatNumber(condition)})`;
  return {
    label: "Double-double LU",
    condition: () => condition,
    residual: (data) => factors.residual(toPairs(data, size), factors.solve(toPairs(data, size))),
    values: (data, targets) => {
      const solution = factors.solve(toPairs(data, size));
      return { values: Float64Array.from(targets, (target) => wideDot(rowOf(target), solution)), trouble };
    },
    weights: (targets) => ({
      values: concatenate(targets.map((target) => headsOf(factors.solve(rowOf(target), true), system.rows.length))),
      trouble,
    }),
  };
}
