import { expect, test } from "vitest";
import { expectMeasure, load, partNames, refusal } from "./importing.ts";

/** Group codes and values alternate, here with spaces between them. */
function dxf(entities: string, before = ""): string {
  return `${before} 0 SECTION 2 ENTITIES ${entities} 0 ENDSEC 0 EOF`.trim().split(/\s+/).join("\r\n");
}

const line = (x: number, y: number, toX: number, toY: number, layer = "0"): string =>
  `0 LINE 8 ${layer} 10 ${x} 20 ${y} 11 ${toX} 21 ${toY}`;
const PLATE = "0 LWPOLYLINE 70 1 10 0 20 0 10 10 20 0 10 10 20 10 10 0 20 10";

test("lines and arcs in any order and direction are chained, and named by layer", () => {
  const arc = "0 ARC 8 nose 10 4 20 1 40 1 50 270 51 90";
  const parts = [
    line(0, 2, 4, 2, "side"),
    arc,
    line(0, 0, 0, 2.0002, "back"),
    line(4, 0, 0, 0, "side"),
    line(0, 0, 4, 0, "side"),
    line(0, 0, -1, -1),
  ];
  const result = load(dxf(parts.join(" "), "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC"));
  expectMeasure(result, 8 + Math.PI / 2);
  expect(partNames(result)).toEqual(["back", "nose", "side"]);
  expect(result.summary).toBe("5 × 2 mm");
  expect(result.said).toMatch(/1 gap was closed.*1 repeated line.*1 open path was left out/s);
});

test("a dividing line does not spoil the outline", () => {
  const ring = [
    [0, 0],
    [1, 0],
    [3, 0],
    [3, 1],
    [1, 1],
    [0, 1],
    [0, 0],
  ];
  const lines = ring.slice(1).map(([x, y], i) => line(x, y, ring[i][0], ring[i][1]));
  const result = load(dxf([line(1, 0, 1, 1), ...lines].join(" ")));
  expectMeasure(result, 3);
  expect(result.said).toContain("1 dividing line");
});

test.each([
  [
    "bulges",
    "0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 42 1 10 4 20 2 10 0 20 2 42 -0.41421356237",
    8 + Math.PI / 2 - (Math.PI / 2 - 1),
  ],
  ["an old polyline", "0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 2 20 0 0 SEQEND", Math.PI / 2],
  ["half an ellipse", `0 ELLIPSE 10 0 20 0 11 0 21 3 40 0.5 41 0 42 ${Math.PI} ${line(0, -3, 0, 3)}`, 2.25 * Math.PI],
  [
    "a quadratic spline",
    `0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 3 20 6 10 6 20 0 ${line(0, 0, 6, 0)}`,
    12,
  ],
  [
    "a weighted spline",
    `0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 1 20 0 41 1 10 1 20 1 41 ${Math.SQRT1_2} 10 0 20 1 41 1 ${line(0, 1, 0, 0)} ${line(0, 0, 1, 0)}`,
    Math.PI / 4,
  ],
  [
    "fit points",
    `0 SPLINE 70 1 ${Array.from({ length: 16 }, (_, i) => `11 ${Math.cos((i * Math.PI) / 8)} 21 ${Math.sin((i * Math.PI) / 8)}`).join(" ")}`,
    Math.PI,
  ],
])("%s: the area is right", (_, entities, area) => {
  expectMeasure(load(dxf(entities)), area);
});

test("blocks are placed, scaled, turned and repeated; mirrored entities and frozen layers are honoured", () => {
  const tables = "0 SECTION 2 TABLES 0 LAYER 2 OLD 70 1 0 ENDSEC";
  const blocks = "0 SECTION 2 BLOCKS 0 BLOCK 2 BOLT 10 1 20 1 0 CIRCLE 8 0 10 2 20 1 40 0.25 0 ENDBLK 0 ENDSEC";
  const insert = "0 INSERT 8 bolts 2 bolt 10 2 20 0 41 2 42 2 50 90 70 2 44 5";
  const others = "0 CIRCLE 10 -7 20 5 40 1 230 -1 0 CIRCLE 8 old 10 5 20 5 40 0.5 0 HATCH";
  const { setup, said } = load(dxf(`${PLATE} ${insert} ${others}`, `${tables} ${blocks}`));
  expect(setup.domain.shapes).toHaveLength(4);
  for (const hole of [{ center: [7, 5] }, { center: [2, 2], radius: 0.5, name: "bolts" }, { center: [2, 7] }]) {
    expect(setup.domain.shapes).toContainEqual(expect.objectContaining({ type: "circle", op: "subtract", ...hole }));
  }
  expect(said).toContain("1 HATCH");
});

test.each([
  ["ends inside a section", dxf(PLATE).slice(0, -30)],
  ["not in the file", dxf("0 INSERT 2 GONE")],
  ["inside itself", dxf("0 INSERT 2 A", "0 SECTION 2 BLOCKS 0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK 0 ENDSEC")],
  ["where a number belongs", dxf("0 CIRCLE 10 0 20 0 40 1,5")],
  ["binary DXF", "AutoCAD Binary DXF\r\n"],
])("a refusal says: %s", (cause, file) => {
  expect(refusal(file)).toContain(cause);
});
