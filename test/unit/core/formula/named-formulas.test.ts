import { expect, test } from "vitest";
import {
  checkName,
  evaluateConstant,
  parseDefinitions,
  resolveParameters,
} from "../../../../src/core/formula/index.ts";
import { refusal, VOCABULARY } from "./context.ts";

test("parameters use each other in any order, under any name", () => {
  const values = resolveParameters({ a: "2e + constructor", constructor: "gamma^2", gamma: 3, e: "1/2", λ: "a" });
  expect(Object.fromEntries(values)).toEqual({ a: 10, constructor: 9, gamma: 3, e: 0.5, λ: 10 });
  expect(evaluateConstant("lambda/4", values)).toBe(2.5);
});

test("a ring of parameters is shown where it starts", () => {
  expect(refusal(() => resolveParameters({ d: "a", a: "1 + b", b: "2c", c: "a" }))).toMatchObject({
    message: expect.stringContaining("a → b → c → a"),
    path: ["parameters", "a"],
    span: [4, 5],
  });
});

test("a value that is not finite is refused", () => {
  expect(refusal(() => resolveParameters({ a: 0, b: "1/a" }))).toMatchObject({ path: ["parameters", "b"] });
  expect(refusal(() => evaluateConstant("sqrt(-1)", new Map())).message).toMatch(/undefined/);
  expect(refusal(() => evaluateConstant("0/0", new Map())).message).toMatch(/undefined/);
});

test("a fault in a definition carries its path", () => {
  for (const given of [{ f: "f + 1" }, { f: "sin(" }, { k: "1" }, { u: "1" }, { dx: "1" }]) {
    const { path } = refusal(() => parseDefinitions(given, VOCABULARY));
    expect(path).toEqual(["problem", "let", ...Object.keys(given)]);
  }
});

test.each(["x", "t", "nx", "dxy", "dn", "lap", "", "2a", "a b", "__proto__", "<b>"])("%j is not a name", (name) => {
  expect(refusal(() => checkName(name, "parameter")).message).toMatch(/cannot be the name of a parameter/);
});
