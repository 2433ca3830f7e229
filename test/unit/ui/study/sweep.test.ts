import { expect, test } from "vitest";
import { spreadValues } from "../../../../src/core/run/sweeps.ts";
import { sweepStyle as styleIn } from "../../../../src/ui/study/sweep.ts";
import { smallDisc } from "../sheet.ts";

const sweepStyle = (sweep: string) => styleIn(smallDisc({ method: { kernel: "gaussian" } }), sweep);

test("a range keeps its ends and its direction, and repeats no value", () => {
  expect(spreadValues(500, 8000, 5, sweepStyle("nodes.count"))).toEqual([500, 1000, 2000, 4000, 8000]);
  expect(spreadValues(10, 0.001, 5, sweepStyle("method.shape"))).toEqual([10, 1, 0.1, 0.01, 0.001]);
  expect(spreadValues(15, 18, 10, sweepStyle("method.stencil"))).toEqual([15, 16, 17, 18]);
  expect(spreadValues(-1, 1, 3, sweepStyle("parameters.k"))).toEqual([-1, 0, 1]);
});
