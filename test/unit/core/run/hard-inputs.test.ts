import { describe, expect, it } from "vitest";
import { Session } from "../../../../src/core/run/session.ts";
import { defaultStudy } from "../../../../src/core/run/study.ts";
import { DISC, maxError, messages, polygon, report, SMOOTH, SQUARE, setupOf, snapshot } from "../../setups.ts";

const poisson = (shapes, options = {}, conditions = { "*": "u = 0" }) =>
  setupOf(shapes, "-lap(u) = 1", conditions, options);
const failureOf = async (setup) => (await snapshot(setup)).failure;

describe("stencils that cannot do their job", () => {
  it.each([{ degree: 2 }, { type: "gfdm", degree: 2 }, { kernel: "gaussian", degree: -1 }])(
    "are marked on a stretched grid, with the cure: %j",
    async (method) => {
      const nodes = { type: "grid", spacing: 0.01, aspect: 20 };
      const { failure, cloud } = await snapshot(poisson([SQUARE], { nodes, method: { ...method, stencil: 9 } }));
      expect(failure).toMatchObject({ kind: "numerical" });
      expect(failure.message).toMatch(/rank-deficient/);
      expect(failure.hint).toMatch(/larger stencil/);
      expect(failure.nodes.length).toBeGreaterThan(300);
      expect(Math.max(...failure.nodes)).toBeLessThan(cloud.count);
    },
  );

  it("fall back to a lower degree where that is possible, and say so", async () => {
    const strip = { type: "rectangle", min: [0, 0], max: [4, 0.2] };
    const result = await report(
      poisson(
        [strip],
        { nodes: { type: "grid", spacing: 0.1 }, problem: { exact: { u: "x^2 + x y" }, manufacture: true } },
        { "*": "dn(u) + u = 0" },
      ),
    );
    expect(result.error.u.max).toBeLessThan(1e-8);
    const oblique = await report(
      setupOf(
        [strip],
        "lap(u) + dy(u) = 0",
        { "*": "u = 0" },
        { nodes: { type: "grid", spacing: 0.1 }, problem: { exact: { u: "x^2 + x y" }, manufacture: true } },
      ),
    );
    expect(messages(oblique)).toMatch(/so a lower degree is used/);
    expect(oblique.error.u.max).toBeLessThan(1e-8);
  });

  it("are refused when too small for the degree", async () => {
    const failure = await failureOf(poisson([SQUARE], { method: { degree: 3, stencil: 6 } }));
    expect(failure.kind).toBe("input");
    expect(failure.message).toMatch(/Degree 3 needs at least 10 nodes/);
  });

  it.each(["rbf-fd", "kansa"])("are refused by %s with a kernel too rough for the operator", async (type) => {
    expect((await failureOf(poisson([SQUARE], { method: { type, kernel: "phs2" } }))).message).toMatch(/too rough/);
  });

  it("are flagged when a flat kernel ruins their conditioning", async () => {
    const result = await snapshot(poisson([DISC], { method: { kernel: "gaussian", degree: -1, shape: 0.02 } }));
    expect(`${messages(result)} ${result.failure?.message}`).toMatch(/ill-conditioned|singular/);
  });
});

it("marks the flat end of a Kansa shape sweep as unreliable", async () => {
  const method = { type: "kansa", kernel: "gaussian", shape: 3, scaling: "absolute" };
  const setup = poisson([SQUARE], { nodes: { count: 200 }, method, problem: SMOOTH });
  const { sweep, values } = defaultStudy(setup, "shape");
  expect([values[0], ...values.slice(-2)]).toEqual([10, 0.001, 0]);
  const session = new Session();
  for (const value of values) {
    const point = await session.studyPoint(setup, sweep, value);
    if (value > 6) expect(point.reliable && point.condition < 1e12).toBe(true);
    if (value < 2) expect(point.reliable).toBe(false);
    if (value < 2 && !point.failure) expect(point.condition).toBeGreaterThan(1e15);
  }
});

it.each([{}, { kernel: "gaussian" }, { type: "gfdm" }, { type: "kansa" }])(
  "gives the same error in any unit of length: %j",
  async (method) => {
    const errorAt = (L) => {
      const shapes = [
        { type: "rectangle", min: [0, 0], max: ["2L", "L"] },
        { type: "circle", name: "hole", center: ["L", "L/2"], radius: "L/5", op: "subtract" },
      ];
      const problem = { exact: { u: "sin(2x/L) cos(3y/L)" }, manufacture: true };
      return maxError(poisson(shapes, { parameters: { L }, method, problem }, { hole: "dn(u) = 0", "*": "u = 0" }));
    };
    const reference = await errorAt(1);
    for (const L of [1e-9, 0.001, 25.4, 1e6]) expect((await errorAt(L)) / reference).toBeCloseTo(1, 3);
  },
);

describe("boundary conditions", () => {
  it("point at an edge that has none", async () => {
    const { failure, outline } = await snapshot(
      poisson([SQUARE], {}, { left: "u = 0", right: "u = 0", bottom: "u = 0" }),
    );
    expect(failure.message).toMatch(/no condition on "top"/);
    expect(failure.at).toEqual([0.5, 1]);
    expect(failure.parts.map((part) => outline.parts[part].edgeName)).toEqual(["top"]);
  });

  it("suggest the name that a misspelt key meant", async () => {
    expect((await failureOf(poisson([SQUARE], {}, { lefft: "u = 1", "*": "u = 0" }))).hint).toMatch(/"left"/);
  });

  describe.each([{}, { type: "gfdm" }, { type: "kansa" }])("of pure Neumann type, by %j", (method) => {
    it("refuse a source that cannot balance", async () => {
      const failure = await failureOf(poisson([DISC], { method }, { "*": "dn(u) = 0" }));
      expect(failure.kind).toBe("input");
      expect(failure.message).toMatch(/incompatible/);
    });

    it("fix the mean, and say so", async () => {
      // u = (3x - x r^2) / 8 - r^2 / 4 + 1 / 8 has zero mean.
      const setup = setupOf([DISC], "-lap(u) = x + 1", { "*": "-2 dn(u) = 1" }, { method, probes: [[0.5, 0]] });
      const result = await report(setup);
      expect(result.probes[0].u).toBeCloseTo(0.171875 + 0.0625, 2);
      expect(messages(result)).toMatch(/mean is fixed at zero\.$/);
    });
  });

  it("fix the mean of an insulated piece beside an anchored one", async () => {
    const island = { type: "circle", name: "island", center: [3, 0], radius: 1 };
    const result = await report(
      poisson([DISC, island], { problem: SMOOTH, nodes: { count: 3000 } }, { disc: "u = 0", island: "dn(u) = 0" }),
    );
    expect(result.error.u.max).toBeLessThan(1e-3);
    expect(messages(result)).toMatch(/on the piece around/);
  });

  it("give errors of one size with Neumann on three sides, whatever the stencil and seed", async () => {
    const errors = [];
    for (const stencil of [20, 30, 50]) {
      for (const seed of [1, 2, 3, 4, 5]) {
        const options = { nodes: { spacing: 0.04, seed }, method: { degree: 3, stencil }, problem: SMOOTH };
        errors.push(await maxError(poisson([SQUARE], options, { left: "u = 0", "*": "dn(u) = 0" })));
      }
    }
    // Degree 3 is second order: (k h)^2 is 0.02 for this solution.
    expect(Math.max(...errors)).toBeLessThan(0.01);
    expect(Math.max(...errors) / Math.min(...errors)).toBeLessThan(10);
  });

  it("give each corner of an L one node, where a value wins, two fluxes are averaged, and the inner one keeps the equation", async () => {
    const corners = [0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2];
    const shape = polygon(corners, { edges: ["base", null, "step"] });
    const conditions = { base: "u = 7", step: "-2 dn(u) = 6", "*": "dn(u) = 0" };
    const setup = poisson([shape], { nodes: { spacing: 0.13 } }, conditions);
    const session = new Session();
    const { cloud } = await session.snapshot(setup);
    for (const [x, y] of shape.points) {
      const near = cloud.spacing.filter(
        (_, i) => Math.hypot(cloud.coordinates[2 * i] - x, cloud.coordinates[2 * i + 1] - y) < 1e-9,
      );
      expect(near.length).toBe(1);
    }
    expect((await session.inspect(setup, [2, 0])).value.rows.map((row) => row.tex)).toEqual(["u = 7"]);
    const outer = (await session.inspect(setup, [2, 1])).value.rows.find((row) => row.role === "condition");
    expect(outer.tex).toMatch(/^0\.5\\,.*x\} \+ 0\.5\\,.*y\} = -1.5$/);
    expect((await session.inspect(setup, [1, 1])).value.rows.map((row) => row.role)).toEqual(["equation"]);
  });

  it("stay within 2 % round the inward corner of an insulated L, and say that it is singular", async () => {
    // The heat of the upright arm and of the corner square passes through the lying arm: 7.05 by finite volumes.
    const shape = polygon([0, 0, 2, 0, 2, 0.2, 0.2, 0.2, 0.2, 2, 0, 2], { edges: [null, "end"] });
    for (const seed of [1, 2, 3, 4, 5]) {
      const options = { nodes: { count: 2000, seed }, probes: [[0.1, 2]] };
      const result = await report(poisson([shape], options, { end: "u = 0", "*": "dn(u) = 0" }));
      expect(Math.abs(result.probes[0].u / 7.05 - 1)).toBeLessThan(0.02);
      expect(messages(result)).toMatch(/singular at the inward corner \(0.2, 0.2\)/);
    }
  });

  it("are not dropped in silence when their shape was added instead of subtracted", async () => {
    const result = await report(
      poisson([DISC, { ...DISC, name: "hole", radius: 0.3 }], {}, { hole: "u = 1", "*": "u = 0" }),
    );
    expect(messages(result)).toMatch(/Adding "hole" leaves the boundary as it is.\n.*"hole" governs no part/);
  });
});

describe("thin features", () => {
  it.each(["u = 0", "dn(u) + u = 0"])("solve a star with 10 degree tips under %s", async (condition) => {
    const inner = Math.sin((5 * Math.PI) / 180) / Math.sin((41 * Math.PI) / 180);
    const star = polygon(
      Array.from({ length: 10 }, (_, i) =>
        [Math.cos, Math.sin].map((f) => (i % 2 ? inner : 1) * f((i * Math.PI) / 5)),
      ).flat(),
    );
    expect(
      await maxError(poisson([star], { nodes: { spacing: 0.05 }, problem: SMOOTH }, { "*": condition })),
    ).toBeLessThan(2e-3);
  });

  it("keep the two sides of a narrow slit apart, ghosts included", async () => {
    const slit = { type: "rectangle", name: "slit", min: [0.495, 0.3], max: [0.505, 2], op: "subtract" };
    const setup = poisson([SQUARE, slit], { nodes: { spacing: 0.05 } }, { slit: "dn(u) = 0", "*": "u = 0" });
    const session = new Session();
    const { cloud } = await session.snapshot(setup);
    const pointOf = (node) => [cloud.coordinates[2 * node], cloud.coordinates[2 * node + 1]];
    let ghosts = 0;
    for (let node = 0; node < cloud.count; node++) {
      const [x, y] = pointOf(node);
      if (y < 0.4 || Math.abs(x - 0.5) > 0.2) continue;
      for (const member of (await session.inspect(setup, [x, y])).value.stencil) {
        const owner = member < cloud.count ? member : (await session.inspect(setup, pointOf(member))).value.centre;
        if (member >= cloud.count) ghosts++;
        if (pointOf(owner)[1] > 0.3) expect(pointOf(owner)[0] < 0.5).toBe(x < 0.5);
      }
    }
    expect(ghosts).toBeGreaterThan(100);
  });

  it("solve two halves that a slit cuts apart as if each were alone", async () => {
    const slit = { type: "rectangle", min: [0.495, -1], max: [0.505, 2], op: "subtract" };
    const options = { nodes: { spacing: 0.05 }, problem: { exact: { u: "if(x < 0.5, 1, 5)" } } };
    const setup = setupOf([SQUARE, slit], "lap(u) = 0", { left: "u = 1", right: "u = 5", "*": "dn(u) = 0" }, options);
    expect(await maxError(setup)).toBeLessThan(1e-9);
  });
});

describe("odd domains", () => {
  const touching = { type: "circle", name: "hole", center: [0.5, 0.25], radius: 0.25, op: "subtract" };
  it.each([
    ["a bow-tie", [polygon([0, 0, 1, 1, 1, 0, 0, 1])]],
    ["a hole that touches the wall", [SQUARE, touching]],
    ["a hole that touches a round wall", [DISC, { ...touching, center: [0.3, 0.4], radius: 0.5 }]],
    ["two separate pieces", [SQUARE, { ...DISC, center: [3, 0] }]],
  ])("solve %s", async (_, shapes) => {
    for (const condition of ["u = 0", "dn(u) + u = 0"]) {
      expect(
        await maxError(poisson(shapes, { nodes: { spacing: 0.03 }, problem: SMOOTH }, { "*": condition })),
      ).toBeLessThan(1e-3);
    }
  });

  it.each([
    ["collinear points", [polygon([0, 0, 1, 1, 2, 2])], /lie on one line/, [1, 1]],
    [
      "a hole that swallows the domain",
      [SQUARE, { ...DISC, radius: 3, op: "subtract" }],
      /subtracting "disc" removes all/,
      [0, 0],
    ],
  ])("give a message at the place for %s", async (_, shapes, message, at) => {
    const failure = await failureOf(poisson(shapes));
    expect(failure.message).toMatch(message);
    expect(failure).toMatchObject({ kind: "input", at });
  });
});

describe("formulas that fail at a node", () => {
  const wide = { type: "rectangle", min: [-1, -1], max: [1, 1] };
  it.each([
    ["-lap(u) = 1/x", [wide], (x) => x === 0],
    ["-lap(u) = sqrt(x - 2)", [SQUARE], (x) => x < 2],
  ])("%s points at that node", async (equation, shapes, isCulprit) => {
    const failure = await failureOf(
      setupOf(shapes, equation, { "*": "u = 0" }, { nodes: { type: "grid", spacing: 0.1 } }),
    );
    expect(failure.message).toMatch(/not finite at the node/);
    expect(isCulprit(failure.at[0])).toBe(true);
    expect(failure.path).toEqual(["problem", "equations", 0]);
  });

  it("only warn where a prescribed value replaces the equation", async () => {
    expect(messages(await report(setupOf([SQUARE], "-lap(u) = 1/x", { "*": "u = 0" })))).toMatch(
      /not finite at the node \(0, /,
    );
  });

  it("stop at a spacing that is not positive, or asks for too many nodes", async () => {
    expect((await failureOf(poisson([SQUARE], { nodes: { spacing: "x - 0.5" } }))).message).toMatch(
      /must be a positive/,
    );
    expect((await failureOf(poisson([SQUARE], { nodes: { spacing: 1e-7 } }))).message).toMatch(/which is the limit/);
  });
});

describe("equations that would give a plausible wrong picture", () => {
  it.each([
    ["dxx(u) - dyy(u) = 1", /not elliptic/],
    ["dx(u) - 0.0001 lap(u) = 1", /Péclet/],
    ["lap(u) + 5000u = 1", /too fine for the nodes/],
    ["lap(u) + 2 pi^2 u = 1", /singular/],
    ["-lap(u) = exp(-3000((x - 0.4)^2 + (y - 0.5)^2))", /source varies faster/],
    ["dx((2 + tanh(9999(x - 0.5))) dx(u)) + dyy(u) = 1", /coefficient varies faster/],
    ["-lap(u) = if(x < 0.5, 1, 0)", /^$/],
    ["lap(lap(u)) = 1", /needs 2: two for u/],
    ["dx(if(x < 0.5, 1, 9) dx(u)) + dyy(u) = 1", /jumps/],
  ])("%s gets its due message", async (equation, message) => {
    const result = await snapshot(setupOf([SQUARE], equation, { "*": "u = 0" }));
    expect(result.failure?.message ?? messages(result)).toMatch(message);
  });
});
