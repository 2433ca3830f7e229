import { describe, expect, it } from "vitest";
import { changeSetting } from "../../../../src/core/setup/edit.ts";
import { parseSetupText, readSetup } from "../../../../src/core/setup/read.ts";
import { DISC } from "../../setups.ts";

const LEAST = {
  version: 1,
  domain: { shapes: [DISC] },
  problem: { equations: ["lap(u) = 1"], boundary: { "*": ["u = 0"] } },
};

describe("reading a setup", () => {
  it("fills in every default, and then changes nothing more", () => {
    const setup = readSetup(LEAST);
    expect(setup.method).toEqual({
      type: "rbf-fd",
      kernel: "phs3",
      degree: 4,
      rule: "nearest",
      stencil: 30,
      sight: "on",
      fourthOrder: "split",
      pressure: "equation",
      boundary: "ghost",
    });
    expect(setup.nodes).toEqual({ type: "poisson-disc", count: 2000, seed: 1, relax: "none" });
    expect([setup.problem.fields, setup.analysis]).toEqual([["u"], { type: "steady" }]);
    expect(readSetup(JSON.parse(JSON.stringify(setup)))).toEqual(setup);
  });

  it.each([
    [{ node: {} }, /Unknown key "node" in the setup. Did you mean "nodes"/],
    [{ method: { stencl: 3 } }, /Did you mean "stencil"/],
    [{ parameters: { a: { valu: 1 } } }, /Unknown key "valu" in parameters.a. Did you mean "value"/],
    [{ parameters: { a: { value: null } } }, /parameters.a.value must be a number/],
    [{ domain: { shapes: [{ type: "circle", centre: [0, 0], radius: 1 }] } }, /Did you mean "center"/],
    [{ domain: { shapes: [{ type: "cirle" }] } }, /shapes\[0\].type cannot be "cirle"/],
    [{ method: { degree: 2.5 } }, /must be a whole number/],
    [{ method: { degree: 40 } }, /must be at most 12/],
    [{ problem: { equations: "u = 1" } }, /problem.equations must be a list/],
    [{ version: 2 }, /newer/],
  ])("explains %j", (change, message) => {
    expect(() => readSetup({ ...LEAST, ...change })).toThrow(message);
  });

  it.each([
    ['{\n "version": 1\n "title": "a" }', /comma expected, at line 3, column 2/],
    ['{ "version": 1, "version": 1 }', /"version" appears twice/],
    ['{ "version": 1, "parameters": { "__proto__": 1 } }', /cannot be used as a name/],
    ["[".repeat(1e5), /nested too deeply/],
  ])("explains bad text, case %#", (text, message) => {
    expect(() => parseSetupText(text)).toThrow(message);
  });
});

describe("changing a setting", () => {
  const setup = readSetup(LEAST);

  it("moves the settings that stood at their default, and keeps those that were chosen", () => {
    expect(changeSetting(setup, "method", "degree", 6).method.stencil).toBe(56);
    const chosen = changeSetting(setup, "method", "stencil", 41);
    expect(changeSetting(chosen, "method", "degree", 5).method.stencil).toBe(41);
    expect(changeSetting(chosen, "method", "type", "gfdm").method).toMatchObject({
      stencil: 41,
      weight: "inverse-cube",
    });
  });

  it("drops a value that the new method does not accept", () => {
    const interior = changeSetting(changeSetting(setup, "method", "degree", -1), "method", "boundary", "interior");
    expect(changeSetting(interior, "method", "type", "gfdm").method.degree).toBe(4);
    expect(changeSetting(interior, "method", "type", "kansa").method.boundary).toBe("ghost");
  });

  it("lets a count replace a constant spacing and rescale a varying one", () => {
    const recount = (spacing) =>
      changeSetting(changeSetting(setup, "nodes", "spacing", spacing), "nodes", "count", 99).nodes;
    expect(recount(0.1)).toEqual({ type: "poisson-disc", count: 99, seed: 1, relax: "none" });
    expect(recount("2 + x")).toMatchObject({ spacing: "2 + x", count: 99 });
  });
});
