import { expect, test } from "vitest";
import { expectMeasure, expectSolves, load, partNames, refusal } from "./importing.ts";

const svg = (body: string, page = 'viewBox="0 0 10 10"'): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${page}>${body}</svg>`;
const SQUARE = "M0 0H10V10H0Z";

test("a drawing in mm has its size in mm, y up, and can be given a width", async () => {
  const file = svg('<path id="sail" d="M0 100H200L0 20Z"/>', 'width="40mm" height="2cm" viewBox="0 0 200 100"');
  const { summary, setup } = load(file);
  expect(summary).toBe("40 × 16 mm");
  expect(setup.domain.shapes).toMatchObject([
    {
      name: "sail",
      points: [
        [0, 0],
        [40, 0],
        [0, 16],
      ],
    },
  ]);
  const scaled = load(file, { width: "1" });
  expect(scaled.summary).toBe("1 × 0.4, scaled from 40 × 16 mm");
  await expectSolves(scaled.setup);
  expect(load(file, { width: "2", center: "5, 5" }).outline.bounds).toEqual({ min: [4, 4.6], max: [6, 5.4] });
});

test("a page in percent takes the units of its viewBox", () => {
  const file = svg('<rect x="-5" y="-5" width="50%" height="2"/>', 'width="100%" height="100%" viewBox="-5 -5 20 10"');
  expect(load(file).outline.bounds).toEqual({ min: [0, 8], max: [10, 10] });
});

test("nested transforms keep circles and ellipses exact", () => {
  const turned =
    '<g transform="translate(5-2)"><g transform="rotate(90) scale(2)"><circle cx="3" cy="1" r="0.5"/></g></g>';
  expect(load(svg(turned)).setup.domain.shapes).toMatchObject([{ type: "circle", center: [3, 6], radius: 1 }]);
  const stretched = '<circle r="1" transform="translate(5,5) rotate(30) scale(3 1)"/>';
  expect(load(svg(stretched)).setup.domain.shapes).toMatchObject([
    { type: "ellipse", center: [5, 5], radii: [3, 1], angle: -30 },
  ]);
  expect(load(svg('<path d="M2 5a3 3 0 1 0 6 0a3 3 0 1 0-6 0"/>')).setup.domain.shapes).toMatchObject([
    { type: "circle", radius: 3 },
  ]);
});

test.each([
  ["a parabola's segment", '<path d="M0 0Q3 6 6 0Z"/>', 12],
  ["one cubic loop", '<path d="M0 0C10 0 0 10 0 0"/>', 15],
  ["a rounded rectangle", '<rect width="8" height="6" rx="2" ry="1"/>', 48 - 2 * (4 - Math.PI)],
  ["a large arc", '<path d="M5 5H7A2 2 0 1 1 5 3Z"/>', 3 * Math.PI],
  ["a large arc the other way", '<path d="M5 5H7A2 2 0 1 0 5 7Z"/>', 3 * Math.PI],
  ["a small arc", '<path d="M5 5H7A2 2 0 0 0 5 3Z"/>', Math.PI],
  ["a small arc bent inwards", '<path d="M5 5H7A2 2 0 0 1 5 3Z"/>', 4 - Math.PI],
  ["a hole by winding", `<path d="${SQUARE}M2 2V4H4V2Z"/>`, 96],
  ["no hole by winding", `<path d="${SQUARE}M2 2H4V4H2Z"/>`, 100],
  [
    "a hole by even-odd, from a style sheet",
    `<style>.a{fill-rule:evenodd}</style><path class="a" d="${SQUARE}M2 2H4V4H2Z"/>`,
    96,
  ],
  [
    "an island in a hole",
    `<circle cx="5" cy="5" r="1"/><path d="${SQUARE}"/><rect x="2" y="2" width="6" height="6"/>`,
    64 + Math.PI,
  ],
  ["overlapping shapes", '<rect width="4" height="4"/><rect x="2" y="2" width="4" height="4"/>', 28],
  ["a white page", '<rect width="100%" height="100%" fill="#fff"/><rect x="1" y="1" width="2" height="2"/>', 4],
  [
    "a symbol",
    '<symbol id="s" viewBox="0 0 1 1"><rect width="1" height="1"/></symbol><use href="#s" width="3" height="3"/>',
    9,
  ],
])("%s has the right area", (_, body, area) => {
  const { domain } = load(svg(body));
  expect(domain.measure).toBeCloseTo(area, 1);
});

test("uses are drawn; definitions and hidden elements are not", () => {
  const result = load(
    svg(`<defs><circle id="bolt" cx="2" cy="2" r="1"/></defs><path id="plate" d="${SQUARE}"/>
      <use id="first" href="#bolt"/><use href="#bolt" x="5"/>
      <g style="display:none"><circle cx="5" cy="7" r="1"/></g><circle visibility="hidden" cx="2" cy="7" r="1"/><text>A</text>`),
  );
  expectMeasure(result, 100 - 2 * Math.PI);
  expect(partNames(result)).toEqual(["bolt", "first", "plate"]);
  expect(result.said).toMatch(/2 hidden elements.*1 <text>/s);
});

test("an inner outline can be a region, with a name that formulas can use", () => {
  const file = svg(`<path d="${SQUARE}"/><circle id="hot core" cx="5" cy="5" r="2"/>`);
  expect(load(file, { inner: "regions" }).setup.domain.shapes[1]).toMatchObject({ op: "region", name: "hot_core" });
  expectMeasure(load(file, { only: "hot core" }), 4 * Math.PI);
});

test("open paths are closed or left out, with a note", () => {
  const file = svg('<rect width="2" height="2"/><path fill="none" stroke="red" d="M4 0H8V4"/>');
  expect(load(file).said).toContain("1 open path was left out, at (4, 10)");
  expectMeasure(load(file, { open: "close" }), 12);
  expect(load(svg('<polyline points="0,0 4,0 4,4"/>')).said).toContain("1 open path was closed");
});

test.each([
  [svg('<line x2="3"/>'), "no closed outline"],
  [svg('<path d="M0 0L1"/>'), "<path> on line 1 cannot be read"],
  [svg('<rect width="1" height="1" transform="rotate(1 2)"/>'), "transform"],
  [svg('<g id="a"><use href="#a"/></g>'), "refers to itself"],
  [svg(`${"<g>".repeat(200)}${"</g>".repeat(200)}`), "nested more than"],
  [svg("<g>").slice(0, -6), "XML is broken"],
  ["<html></html>", "not an SVG"],
])("refuses %s", (file, cause) => {
  expect(refusal(file)).toContain(cause);
});
