import { describe, expect, it } from "vitest";
import { NumericalError } from "../../../../src/core/base/diagnostic.ts";
import { DOUBLE, frontBytes, type LuExports } from "../../../../src/core/wasm/lu-module.ts";
import { aligned, releaseWorkspace, takeReleasedWorkspace, Workspace } from "../../../../src/core/wasm/workspace.ts";

describe("workspace", () => {
  it("keeps its contents as it grows", () => {
    const workspace = new Workspace(DOUBLE.module());
    const first = workspace.allocate(24);
    workspace.reals(first, 3).set([1, 2, 3]);
    workspace.reals(workspace.allocate(8e6), 1e6).fill(7);
    expect([...workspace.reals(first, 3)]).toEqual([1, 2, 3]);
  });

  it("says what to try when it cannot get the memory", () => {
    const refusal = {
      diagnostic: { message: expect.stringContaining("5,120 MiB"), hint: expect.stringContaining("fewer nodes") },
    };
    expect(() => new Workspace(DOUBLE.module(), 5 * 2 ** 30)).toThrow(expect.objectContaining(refusal));
    expect(() => new Workspace(DOUBLE.module()).allocate(2 ** 32)).toThrow(NumericalError);
  });

  it("hands a released memory on only once", () => {
    const workspace = new Workspace(DOUBLE.module());
    releaseWorkspace(workspace);
    expect(takeReleasedWorkspace()).toBe(workspace);
    expect(takeReleasedWorkspace()).toBeUndefined();
  });

  // Pages that are never touched take no real memory.
  it.each([2 ** 31 - 4096, 3 * 2 ** 30])("solves a system whose factors start at address %d", (front) => {
    const size = 41;
    const workspace = new Workspace<LuExports>(DOUBLE.module());
    const { exports } = workspace;
    const side = aligned(front + frontBytes(exports, 8, size));
    const [solution, local, end] = [1, 2, 3].map((index) => side + 8 * size * index);
    workspace.reserve(end);
    exports.createDenseFront(front, size);
    // The first column of min(i, j) is all ones.
    const values = workspace.reals(front + exports.frontHeaderBytes(size), size * size);
    values.set(values.map((_, at) => Math.min(Math.floor(at / size), at % size) + 1));
    workspace.reals(side, size).fill(1);
    expect(exports.eliminate(front, 1, 0, 0)).toBe(size);
    exports.substituteForward(front, side, local);
    exports.substituteBackward(front, side, solution, local);
    expect([...workspace.reals(solution, size)]).toEqual([1, ...Array(size - 1).fill(0)]);
  });
});
