import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  compilePointwise,
  differentiatesJump,
  evaluate,
  expand,
  fieldTerms,
  linearForm,
  namesIn,
  parseDefinitions,
  parseEquation,
  parseExpression,
  substituteFields,
  subtract,
} from "../../../../src/core/formula/index.ts";
import { FUNCTION_NAMES, operationOf } from "../../../../src/core/formula/operations.ts";
import { expanded, PARAMETERS, refusal, smoothFormulas, VOCABULARY, valueAt } from "./context.ts";

const coordinate = fc.integer({ min: -100, max: 100 }).map((hundredths) => hundredths / 100);

/** Fourth-order central difference at 0. */
function slopeOf(f: (step: number) => number): number {
  const h = 2e-4;
  return (8 * (f(h) - f(-h)) - (f(2 * h) - f(-2 * h))) / (12 * h);
}

function expectClose(actual: number, expected: number, tolerance: number): void {
  expect(Math.abs(actual - expected)).toBeLessThan(tolerance * (1 + Math.abs(expected)));
}

describe("derivatives", () => {
  test("of random formulas agree with finite differences", () => {
    const property = fc.property(smoothFormulas(3), coordinate, coordinate, ({ text, value }, x, y) => {
      const along = (dx: number, dy: number): number => slopeOf((h) => value(x + h * dx, y + h * dy));
      expectClose(valueAt(`dx(${text})`, x, y), along(1, 0), 1e-8);
      expectClose(valueAt(`dn(${text})`, x, y), along(0.6, 0.8), 1e-8);
      const second = (dx: number, dy: number): number =>
        slopeOf((g) => slopeOf((h) => value(x + (g + h) * dx, y + (g + h) * dy)));
      expectClose(valueAt(`lap(${text})`, x, y), second(1, 0) + second(0, 1), 1e-5);
      expectClose(valueAt(`dn(dn(${text}))`, x, y), second(0.6, 0.8), 1e-5);
    });
    fc.assert(property, { numRuns: 200 });
  });

  test.each([...new Set(FUNCTION_NAMES.values())])("of %s agree with finite differences", (name) => {
    const operands = [name === "acosh" ? "1 + x*y" : "x*y + 0.25", "0.5 - x^2", "sin(x)"];
    const text = `${name}(${operands.slice(0, operationOf(name).arity[0]).join(", ")})`;
    for (const x of [0.2, 0.6]) {
      const expected = slopeOf((h) => valueAt(text, x + h, 0.7));
      expectClose(valueAt(`dx(${text})`, x, 0.7), expected, 1e-8);
    }
  });

  test("are finite at the origin where the function is smooth", () => {
    expect(valueAt("lap(hypot(x, y)^2)", 0, 0)).toBe(4);
    expect(valueAt("dxx(x^(k - 2))", 0, 0)).toBe(0);
  });

  test("work in three dimensions and in time", () => {
    const terms = fieldTerms(expanded("dtt(u) - lap(u) + dt(t*x)", { dimension: 3, time: true }));
    expect(terms).toEqual([
      { field: "u", derivative: [0, 0, 0], timeOrder: 2 },
      { field: "u", derivative: [2, 0, 0] },
      { field: "u", derivative: [0, 2, 0] },
      { field: "u", derivative: [0, 0, 2] },
    ]);
  });

  test("through a definition see its jumps and its normals", () => {
    const definitions = parseDefinitions({ c: "if(x < 0, 1, 10)", q: "nx*u" }, VOCABULARY);
    const parse = (text: string) => parseExpression(text, { ...VOCABULARY, definitions: ["c", "q"] });
    const context = { dimension: 2, definitions } as const;
    expect(differentiatesJump(parse("dx(c*dx(u))"), context)).toBe(true);
    expect(differentiatesJump(parse("c*lap(u) + dy(c*dy(u))"), context)).toBe(false);
    expect(refusal(() => expand(parse("dx(q)"), context)).message).toMatch(/normal cannot be differentiated/);
  });
});

describe("the linear form", () => {
  test("has the coefficients of the product rule", () => {
    const { left, right } = parseEquation("-dx((1 + x^2)*dx(u)) + (v - y)/k = if(x > 0, 2u + 1, 0)", VOCABULARY);
    const form = linearForm(expand(subtract(left, right), { dimension: 2, definitions: new Map() }));
    const terms = form?.terms.map((term) => [`${term.field}${term.derivative}`, valueAt(term.coefficient, 2, 6)]);
    expect(Object.fromEntries(terms ?? [])).toEqual({ "u1,0": -4, "u2,0": -5, "u0,0": -2, "v0,0": 1 / 3 });
    expect(form && valueAt(form.constant, 2, 6)).toBe(-3);
  });

  test("drops terms that cancel", () => {
    expect(linearForm(expanded("lap(u) - dxx(u)"))?.terms.map((term) => term.derivative)).toEqual([[0, 2]]);
  });

  test.each(["u*dx(u)", "u*v", "1/u", "u^2", "sin(u)", "|u|", "if(u > 0, 1, 2)"])("of %s does not exist", (text) => {
    expect(linearForm(expanded(text))).toBeUndefined();
  });
});

test("an exact solution takes the place of a field", () => {
  const source = substituteFields(expanded("k*lap(lap(u)) + u*dy(u)"), new Map([["u", expanded("x^4 y^2")]]));
  const [x, y] = [0.3, 0.7];
  expect(valueAt(source, x, y)).toBeCloseTo(3 * (24 * y * y + 48 * x * x) + 2 * x ** 8 * y ** 3, 12);
  expect([...namesIn(source)].sort()).toEqual(["k", "x", "y"]);
});

describe("evaluation", () => {
  test("over arrays and point by point agrees with plain arithmetic", () => {
    const count = 600;
    const coordinates = Float64Array.from({ length: 2 * count }, (_, index) => Math.sin(index));
    fc.assert(
      fc.property(smoothFormulas(4), ({ text, value }) => {
        const values = evaluate(expanded(text), { count, dimension: 2, coordinates, parameters: PARAMETERS });
        const pointwise = compilePointwise(expanded(text), PARAMETERS);
        for (const index of [0, 255, 256, 599]) {
          const [x, y] = coordinates.subarray(2 * index);
          expectClose(values[index], value(x, y), 1e-12);
          expect(pointwise([x, y])).toBe(values[index]);
        }
      }),
    );
  });

  test("reads fields and the time", () => {
    const values = evaluate(expanded("t*u + dy(u)", { time: true }), {
      count: 2,
      dimension: 2,
      coordinates: new Float64Array(4),
      parameters: PARAMETERS,
      time: 10,
      field: (_, derivative) => (derivative[1] === 1 ? Float64Array.of(1, 2) : Float64Array.of(3, 4)),
    });
    expect([...values]).toEqual([31, 42]);
  });

  test.each(["1/x", "sqrt(x - 2)", "sqrt(x - 2)^2", "if(ln(x - 1) > 0, 1, 2)", "step(sqrt(x - 1))"])(
    "of %s at the origin is not finite",
    (text) => {
      expect(Number.isFinite(valueAt(text, 0, 0))).toBe(false);
    },
  );

  test("computes a shared definition once, however often it is used", () => {
    const doublings = Array.from({ length: 50 }, (_, level) => [`f${level + 1}`, `f${level}*y + f${level}`]);
    const definitions = parseDefinitions(Object.fromEntries([["f0", "x"], ...doublings]), VOCABULARY);
    const tree = parseExpression("dx(f50)", { ...VOCABULARY, definitions: [...definitions.keys()] });
    expect(valueAt(expand(tree, { dimension: 2, definitions }), 5, 1)).toBe(2 ** 50);
  });
});
