import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

const SETUP = {
  version: 1,
  domain: { shapes: [{ type: "interval", min: 0, max: 1 }] },
  problem: { equations: ["dxx(u) = exp(x)"], boundary: { "*": ["u = exp(x)"] }, exact: { u: "exp(x)" } },
  compare: { variants: [{ label: "Four" }, { label: "Two", set: { "method.degree": 2 } }] },
  study: { sweep: "nodes.count", values: [20, 40], second: { sweep: "method.stencil", values: [7, 9] } },
};

function json(...args: string[]) {
  const options = { input: JSON.stringify(SETUP), encoding: "utf8" } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, ["bin/meshless.js", ...args, "-", "--json"], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout, (key, value) => (key === "seconds" && args[0] === "study" ? undefined : value));
}

test("a shard on two threads has the very points of the whole study on one", () => {
  const whole = json("study");
  expect(whole).toMatchObject({ second: "method.stencil", variants: [{ label: "Four" }, { label: "Two" }] });
  expect(whole.points).toHaveLength(8);
  expect(json("study", "--shard", "2/3", "--threads", "2").points).toEqual(
    [1, 4, 7].map((index) => whole.points[index]),
  );
});

test("compare prints each variant's error and time", () => {
  const [four, two] = json("compare").variants;
  expect(two.fingerprint).toBe(four.fingerprint);
  expect(two.error.u.max).toBeGreaterThan(100 * four.error.u.max);
  expect(two.seconds).toBeGreaterThan(0);
});
