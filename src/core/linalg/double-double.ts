// A double-double is the unevaluated sum of two doubles, about 32 digits (Dekker, 1971; Hida, Li and Bailey, 2001).
// So that nothing is allocated, each operation returns the head of its result and leaves the rest in `tail[0]`.

export const tail = new Float64Array(1);

const SPLITTER = 2 ** 27 + 1;
const LN2_TAIL = 2.3190468138462996e-17;
const HALVINGS = 6;
const TAYLOR_TERMS = 12;

function renormalise(head: number, rest: number): number {
  const sum = head + rest;
  tail[0] = rest - (sum - head);
  return sum;
}

export function wideSum(a: number, aTail: number, b: number, bTail: number): number {
  const heads = a + b;
  const fromB = heads - a;
  const tails = aTail + bTail;
  const fromBTail = tails - aTail;
  const rest = a - (heads - fromB) + (b - fromB) + tails;
  const sum = heads + rest;
  return renormalise(sum, rest - (sum - heads) + (aTail - (tails - fromBTail) + (bTail - fromBTail)));
}

export function wideProduct(a: number, aTail: number, b: number, bTail: number): number {
  const product = a * b;
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  const lost = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
  return renormalise(product, lost + (a * bTail + aTail * b));
}

export function wideQuotient(a: number, aTail: number, b: number, bTail: number): number {
  const first = a / b;
  const taken = wideProduct(b, bTail, -first, 0);
  return renormalise(first, wideSum(taken, tail[0], a, aTail) / b);
}

/** Of a positive number. */
export function wideRoot(a: number, aTail: number): number {
  const root = Math.sqrt(a);
  const square = wideProduct(root, 0, -root, 0);
  return renormalise(root, wideSum(square, tail[0], a, aTail) / (2 * root));
}

export function wideExp(a: number, aTail: number): number {
  if (a < -700) return renormalise(0, 0);
  const twos = Math.round(a / Math.LN2);
  const taken = wideProduct(Math.LN2, LN2_TAIL, -twos, 0);
  const small = wideSum(taken, tail[0], a, aTail) / 2 ** HALVINGS;
  const smallTail = tail[0] / 2 ** HALVINGS;
  // exp - 1, by Horner's rule and then by doubling the argument.
  let value = renormalise(0, 0);
  for (let term = TAYLOR_TERMS; term >= 1; term--) {
    value = wideSum(value, tail[0], 1, 0);
    value = wideProduct(value, tail[0], small, smallTail);
    value = wideQuotient(value, tail[0], term, 0);
  }
  for (let step = 0; step < HALVINGS; step++) {
    const valueTail = tail[0];
    const plusTwo = wideSum(value, valueTail, 2, 0);
    value = wideProduct(plusTwo, tail[0], value, valueTail);
  }
  value = wideSum(value, tail[0], 1, 0);
  tail[0] *= 2 ** twos;
  return value * 2 ** twos;
}
