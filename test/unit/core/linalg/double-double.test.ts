import fc from "fast-check";
import { expect, it } from "vitest";
import { tail, wideExp, wideProduct, wideQuotient, wideRoot } from "../../../../src/core/linalg/double-double.ts";

const BITS = 200n;
const ONE = 1n << BITS;
/** The result of the operation just made, in fixed point. */
const fixed = (head) => BigInt(head * 2 ** 200) + BigInt(Math.round(tail[0] * 2 ** 200));
const exact = (value) => BigInt(value * 2 ** 200);
const miss = (found, wanted) => Math.abs(Number(found - wanted) / Number(wanted));

it("agrees with integer arithmetic to 30 digits", () => {
  const number = fc.double({ min: 0.01, max: 9, noNaN: true });
  fc.assert(
    fc.property(number, number, (a, b) => {
      expect(miss(fixed(wideProduct(a, 0, b, 0)), (exact(a) * exact(b)) >> BITS)).toBeLessThan(1e-30);
      expect(miss(fixed(wideQuotient(a, 0, b, 0)), (exact(a) << BITS) / exact(b))).toBeLessThan(1e-30);
      expect(miss((fixed(wideRoot(a, 0)) ** 2n) >> BITS, exact(a))).toBeLessThan(1e-30);
      let series = ONE;
      for (let n = 120n; n > 0n; n--) series = ONE + ((series * exact(a)) >> BITS) / n;
      expect(miss(fixed(wideExp(-a, 0)), (ONE << BITS) / series)).toBeLessThan(1e-30);
    }),
  );
});
