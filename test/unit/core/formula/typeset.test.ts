import fc from "fast-check";
import katex from "katex";
import { expect, test } from "vitest";
import {
  parseEquation,
  parseExpression,
  typeset,
  typesetDerivative,
  typesetName,
  typesetNumber,
} from "../../../../src/core/formula/index.ts";
import { FUNCTION_NAMES, operationOf } from "../../../../src/core/formula/operations.ts";
import { expanded, smoothFormulas, VOCABULARY } from "./context.ts";

const tex = String.raw;

/** Checks that KaTeX takes it, and leaves out what only adjusts sizes and spaces. */
function rendered(source: string): string {
  expect(katex.renderToString(source, { strict: "error" })).toContain("katex-html");
  return source.replace(/\\mathopen\{\}\\left|\\right(?=\))|\\mathclose\{\}/g, "").replaceAll("\\,", " ");
}

test.each([
  ["-9/4x", tex`-\frac{9}{4} x`],
  ["2^3^2", "2^{3^{2}}"],
  ["(2^3)^2", "(2^{3})^{2}"],
  ["-x^2", "-x^{2}"],
  ["(-x)^2", "(-x)^{2}"],
  ["((x)) + (y*k) - (x - y)", "x + y k - (x - y)"],
  ["x*-y - -1", "x (-y) - (-1)"],
  ["2*3*(1/2)", tex`2 \cdot 3 \cdot \frac{1}{2}`],
  ["(x + 1)/(y - 1)", tex`\frac{x + 1}{y - 1}`],
  ["(x/y)^2", tex`(\frac{x}{y})^{2}`],
  ["1.23456789e-7x", tex`1.23456789 \times 10^{-7} x`],
  ["Sin(2pix)^2", tex`\sin^{2}(2 \pi x)`],
  ["sin(x)^-1", tex`(\sin(x))^{-1}`],
  ["log(x) exp(-y)", tex`\ln(x) \mathrm{e}^{-y}`],
  ["alpha T_0 nx", tex`\alpha T_{0} n_{x}`],
  ["lap(lap(u))", tex`\nabla^{4} u`],
  ["lap(u)*v", tex`(\nabla^{2} u) v`],
  ["dy(u_xx)", tex`\frac{\partial^{3} u}{\partial x^{2} \partial y}`],
  ["dx(k*dx(u))", tex`\frac{\partial}{\partial x}(k \frac{\partial u}{\partial x})`],
  ["if(0 < x <= 1, 1, 0)", tex`\begin{cases} 1 & \text{if } 0 < x \le 1 \\ 0 & \text{otherwise} \end{cases}`],
])("%s", (text, expected) => {
  expect(rendered(typeset(parseExpression(text, VOCABULARY)))).toBe(expected);
});

test("equations, derivatives, names and numbers", () => {
  expect(rendered(typeset(parseEquation("-k*lap(u) = dn(v)", VOCABULARY)))).toBe(
    tex`-k \nabla^{2} u = \frac{\partial v}{\partial n}`,
  );
  expect(rendered(typesetDerivative("phi", [0, 2]))).toBe(tex`\frac{\partial^{2} \phi}{\partial y^{2}}`);
  expect(["k1", "Re", "σ_max", "a_b_2"].map(typesetName).map(rendered)).toEqual([
    "k_{1}",
    tex`\mathrm{Re}`,
    tex`\sigma_{\mathrm{max}}`,
    "a_{b,2}",
  ]);
  expect([Math.PI, -1e-8, 2.5e7, -0].map(typesetNumber).map(rendered)).toEqual([
    "3.142",
    "-10^{-8}",
    tex`2.5 \times 10^{7}`,
    "0",
  ]);
});

test("KaTeX renders every function, and random formulas before and after expansion", () => {
  for (const [spelling, name] of FUNCTION_NAMES) {
    const operands = new Array(operationOf(name).arity[0]).fill("x/2").join(",");
    rendered(typeset(parseExpression(`${spelling}(${operands})^2`, VOCABULARY)));
  }
  fc.assert(
    fc.property(smoothFormulas(3), ({ text }) => {
      rendered(typeset(parseExpression(`lap(u*${text})`, VOCABULARY)));
      rendered(typeset(expanded(`dx(u*${text})`)));
    }),
  );
});

test("no name becomes a TeX command", () => {
  expect(rendered(typesetName("\\href{a}"))).not.toContain("\\href");
});
