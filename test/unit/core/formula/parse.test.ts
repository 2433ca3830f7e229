import fc from "fast-check";
import katex from "katex";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../../src/core/base/diagnostic.ts";
import {
  parseEquation,
  parseExpression,
  typeset,
  unknownNames,
  type Vocabulary,
} from "../../../../src/core/formula/index.ts";
import { expanded, refusal, VOCABULARY, valueAt } from "./context.ts";

const { sin, cos, exp, log, sqrt, abs, PI, E } = Math;
const [x, y, k] = [0.3, 0.7, 3];

describe("formulas are read as a mathematician would", () => {
  test.each<[string, number]>([
    ["-x^2", -(x * x)],
    ["2^3^2", 512],
    ["2^-x^2", 2 ** -(x * x)],
    ["x**2", x * x],
    ["9/4x", (9 / 4) * x],
    ["-9/4x", (-9 / 4) * x],
    ["1/xy", 1 / (x * y)],
    ["1 - 2 - 3 + -4*-x", -4 + 4 * x],
    ["2e-3x", 0.002 * x],
    ["2e-x", 2 * E - x],
    ["2e^x", 2 * exp(x)],
    ["xe^-y", x * exp(-y)],
    [".5x + 5.", x / 2 + 5],
    ["2pi x", 2 * PI * x],
    ["2pix", 2 * PI * x],
    ["kx", k * x],
    ["xy^2", x * y * y],
    ["x(x-1)", x * (x - 1)],
    ["[x + 1]{y - 1}", (x + 1) * (y - 1)],
    ["sin^2(x)", sin(x) ** 2],
    ["sin(x)^2", sin(x) ** 2],
    ["sin²x", sin(x) ** 2],
    ["sin^-1(x)", Math.asin(x)],
    ["sin x^2", sin(x * x)],
    ["sin x + 1", sin(x) + 1],
    ["sin 2x cos 3y", sin(2 * x) * cos(3 * y)],
    ["sin2xcosy", sin(2 * x) * cos(y)],
    ["sinhx", Math.sinh(x)],
    ["sin pi(x + 1)", sin(PI * (x + 1))],
    ["sin x (1 - y)", sin(x) * (1 - y)],
    ["sin x e^y", sin(x) * exp(y)],
    ["ln(x) + log(y)", log(x * y)],
    ["Sin(x) + COS(Pi y)", sin(x) + cos(PI * y)],
    ["−2·π×x² ÷ y⁻¹", -2 * PI * x * x * y],
    ["x¹⁰ + eˣ", x ** 10 + exp(x)],
    ["αx + T₀ + T0", 0.5 * x + 14],
    ["𝑥\u2062𝑦\u00a0+ ½𝜋", x * y + PI / 2],
    ["√2x + √(x + y)", sqrt(2) * x + 1],
    ["2|x - y||y - 1|", 2 * abs(x - y) * abs(y - 1)],
    ["||x - 1| - 2|", 1.3],
    ["|sin x| y", sin(x) * y],
    ["max(x, y, 0.5) + min(2,5)", y + 2],
    ["hypot(2, 3, 6) + pow(x, 2)", 7 + x * x],
    ["mod(-x, 1) + floor(-y) + ceil(y) + step(0) + sign(-x)", 0.7],
    ["atan2(-(x - 0.3), -1)", PI],
    ["if(0.5 < x < 1, 1, 2)", 2],
    ["if(x ≤ 0.3 and y ≠ 1 or x > 5, 1, sqrt(-1))", 1],
    ["erf(0.5)", 0.5204998778130465],
    ["erf(-3)", -0.9999779095030014],
  ])("%s", (text, expected) => {
    expect(valueAt(text, x, y)).toBeCloseTo(expected, 13);
  });

  test.each([
    ["u_xx + u_{yy}", "lap(u)"],
    ["∇²u", "lap(u)"],
    ["∇^2 u", "lap(u)"],
    ["-kΔu", "-k*lap(u)"],
    ["∆²u", "lap(lap(u))"],
    ["∇⁴u", "lap(lap(u))"],
    ["dxxy(u)", "dy(dx(dx(u)))"],
    ["ku_x", "k*dx(u)"],
    ["u_n", "nx*dx(u) + ny*dy(u)"],
    ["∂u/∂n", "dn(u)"],
    ["∂³u/∂x²∂y", "dxxy(u)"],
    ["∂/∂x(x u)", "u + x*dx(u)"],
    ["dx(u)^2", "(dx(u))^2"],
    ["u(1 - u)", "u*(1 - u)"],
  ])("%s is %s", (text, plain) => {
    expect(expanded(text)).toEqual(expanded(plain));
  });

  test("a declared name comes before a product, a constant or a function", () => {
    for (const name of ["xy", "e", "pi", "step", "constructor", "ΔT"]) {
      expect(parseExpression(name, { ...VOCABULARY, parameters: [name] })).toEqual({ kind: "parameter", name });
    }
  });
});

describe("a fault is reported at its characters", () => {
  test.each<[string, string, RegExp, Partial<Vocabulary>?]>([
    ["2,5*x", ",", /comma.*2\.5/],
    ["sin(2,5*x)", "sin(2,5*x)", /1 argument, not 2.*2\.5/],
    ["sin(x", "(", /never closed/],
    ["|x", "|", /never closed/],
    ["x)", ")", /closes no bracket/],
    ["(x]", "]", /does not match/],
    ["x +", "+", /missing after/],
    ["x * / y", "/", /missing before/],
    ["", "", /empty/],
    ["1 000", "000", /operator is missing/],
    ["1½", "½", /operator is missing/],
    ["x = 1", "=", /no meaning/],
    ["if(x = 0, 1, 2)", "=", /"=="/],
    ["1e999", "1e999", /too large/],
    ["𝑥 + $", "$", /character/],
    ["foo(x)", "foo", /Unknown function/],
    ["sqr(x)", "sqr", /Did you mean "sqrt"/],
    ["1 + alpah", "alpah", /Did you mean "alpha"/],
    ["X", "X", /Did you mean "x"/],
    ["w*x", "w", /Declare "w" as a parameter/],
    ["x2", "x2", /x\^2/],
    ["du/dx", "du", /dx\(u\)/],
    ["constructor", "constructor", /Unknown name/],
    ["toString(x)", "toString", /Unknown function/],
    ["__proto__", "_", /character/],
    ["uxx", "uxx", /u_xx or u\*x\*x/],
    ["u(x, y)", "u(x,", /no arguments/],
    ["Re", "Re", /Unknown name/, { parameters: ["R"] }],
    ["ΔT", "ΔT", /Unknown name/, { parameters: ["T"] }],
    ["abc", "abc", /a\*bc.*ab\*c|ab\*c.*a\*bc/, { parameters: ["a", "c", "ab", "bc"] }],
    ["exp^-1(x)", "exp^-1", /inverse/],
    ["∂u/∂x²", "∂u/∂x²", /do not agree/],
    ["dx + 1", "dx", /something to act on/],
    ["xyz", "z", /2-D/],
    ["dzz(u)", "dzz", /2-D/],
    ["dt(u)", "dt", /steady/],
    ["u_tt", "u_tt", /steady/],
    ["sin(kt)", "t", /steady/],
    ["2nx", "nx", /boundary only/, { normals: false }],
    ["dn(u)", "dn", /boundary only/, { normals: false }],
    ["k + x", "x", /single number/, { coordinates: false }],
    ["1 + dx(nx*u)", "dx(nx*u)", /normal cannot be differentiated/],
    ["lap(dn(u))", "lap(dn(u))", /normal cannot be differentiated/],
  ])("%s", (text, culprit, pattern, changes) => {
    const { message, hint, span } = refusal(() => parseExpression(text, { ...VOCABULARY, ...changes }));
    expect(`${message} ${hint}`).toMatch(pattern);
    expect(span && text.slice(...span)).toBe(culprit);
  });

  test("an equation has exactly one equals sign", () => {
    expect(refusal(() => parseEquation("lap(u)", VOCABULARY)).message).toMatch(/needs one "="/);
    expect(refusal(() => parseEquation("u == 0", VOCABULARY)).message).toMatch(/needs one "="/);
    expect(refusal(() => parseEquation("u = 0 = 1", VOCABULARY)).span).toEqual([6, 7]);
    expect(refusal(() => parseEquation("lap(u = sin(x)", VOCABULARY)).span).toEqual([3, 4]);
  });

  test.each([
    ["length", "x".repeat(20_000), /characters/],
    ["brackets", "(".repeat(5000), /nested/],
    ["signs", `${"-".repeat(5000)}x`, /nested/],
    ["powers", `${"x^".repeat(3000)}x`, /nested/],
    ["functions", `${"sin ".repeat(2000)}x`, /nested/],
    ["terms", `${"x+".repeat(3000)}x`, /terms/],
    ["derivatives", `${"lap(".repeat(20)}exp(sin(xy))/(1 + x^y)${")".repeat(20)}`, /too large/],
  ])("the limit on %s is stated", (_, text, pattern) => {
    expect(refusal(() => expanded(text)).message).toMatch(pattern);
  });
});

test("any text is either typeset and expanded, or refused with a place inside it", () => {
  const fragments = [..."xyuk12.+-*/^()|, <=πα²⁻√Δ_e½", "sin", "if", "dx", "dn", "∇²", "max", "∂u/∂x", "and", "nx"];
  const texts = fc.oneof(
    fc.string({ unit: fc.constantFrom(...fragments), maxLength: 8 }),
    fc.string({ unit: "binary" }),
  );
  const check = (text: string): void => {
    unknownNames(text, VOCABULARY);
    try {
      katex.renderToString(typeset(parseExpression(text, VOCABULARY)), { strict: "error" });
      expanded(text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const [start, end] = error.diagnostic.span ?? [-1, -1];
      expect(0 <= start && start <= end && end <= text.length).toBe(true);
    }
  };
  fc.assert(fc.property(texts, check), { numRuns: 5000 });
});

test("unknown names are offered as parameters, but misspelt functions and reserved words are not", () => {
  const text = "w*sinn(kx) + beta(1 - w) + c(x) + z + dt(u) + 2e-3 + $ + (Pe";
  expect(unknownNames(text, VOCABULARY)).toEqual(["w", "beta", "c", "Pe"]);
});
