import type { ReactElement, ReactNode } from "react";
import { countOf, formatNumber } from "../../core/base/diagnostic.ts";
import { boundsOf } from "../../core/base/points.ts";
import type { Scalar, Shape } from "../../core/geometry/shapes.ts";
import { releaseFit } from "../canvas/canvas-store.ts";
import { FormulaField } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { PartName, ScalarRow, type ShapeProps, TupleRow } from "./fields.tsx";
import { usePages } from "./pages.tsx";
import { edgeNames, partLabels, partWord } from "./shape-edits.ts";
import { VertexTable } from "./VertexTable.tsx";

interface ShapeFormula {
  key: string;
  label: string;
  /** TeX. */
  prefix: string;
  variables: string[];
}

const FORMULAS: Partial<Record<Shape["type"], ShapeFormula[]>> = {
  parametric: ["x", "y"].map((key) => ({
    key,
    label: `${key} as a formula in t`,
    prefix: `${key} =`,
    variables: ["t"],
  })),
  polar: [{ key: "radius", label: "Radius as a formula in theta", prefix: "r =", variables: ["theta"] }],
  radial: [
    { key: "radius", label: "Radius as a formula in theta and phi", prefix: "r =", variables: ["theta", "phi"] },
  ],
  implicit: [{ key: "formula", label: "Formula that is negative inside", prefix: "0 >", variables: ["x", "y", "z"] }],
};

export function formulaKeys({ type }: Shape): string[] {
  return FORMULAS[type]?.map(({ key }) => key) ?? [];
}

function Formulas({ shape, index }: ShapeProps): ReactNode {
  return FORMULAS[shape.type]?.map(({ key, label, prefix, variables }) => (
    <FormulaField
      key={key}
      label={label}
      place={variables}
      prefix={prefix}
      value={Reflect.get(shape, key)}
      path={["domain", "shapes", index, key]}
      onChange={(text) => {
        releaseFit();
        edit((draft) => {
          Object.assign(draft.domain.shapes[index], { [key]: text });
        });
      }}
    />
  ));
}

/** Rows, each given as the key of a number or a point in the shape, its label, and the names of a pair's members. */
const ROWS: Partial<Record<Shape["type"], [key: string, label: string, names?: string[]][]>> = {
  interval: [
    ["min", "From x"],
    ["max", "To x"],
  ],
  rectangle: [
    ["min", "Lower left"],
    ["max", "Upper right"],
  ],
  circle: [
    ["center", "Centre"],
    ["radius", "Radius"],
  ],
  ellipse: [
    ["center", "Centre"],
    ["radii", "Radii", ["first", "second"]],
    ["angle", "Angle (°)"],
  ],
  parametric: [["range", "Range of t", ["from", "to"]]],
  polar: [["center", "Centre"]],
  box: [
    ["min", "From"],
    ["max", "To"],
  ],
  ball: [
    ["center", "Centre"],
    ["radius", "Radius"],
  ],
  cylinder: [
    ["from", "From"],
    ["to", "To"],
    ["radius", "Radius"],
  ],
  extrusion: [
    ["from", "From z"],
    ["to", "To z"],
  ],
  radial: [["center", "Centre"]],
  implicit: [
    ["min", "Box from"],
    ["max", "Box to"],
  ],
  sphere: [["radius", "Radius"]],
  torus: [["scale", "Scale"]],
};

function Rows({ shape, index }: ShapeProps): ReactNode {
  return ROWS[shape.type]?.map(([key, label, names]) => {
    const value: Scalar | Scalar[] = Reflect.get(shape, key);
    const shared = { label, index, change: (typed: Scalar | Scalar[]): Shape => ({ ...shape, [key]: typed }) };
    return Array.isArray(value) ? (
      <TupleRow key={key} {...shared} value={value} names={names} />
    ) : (
      <ScalarRow key={key} {...shared} value={value} />
    );
  });
}

function remarkOn({ shape, index }: ShapeProps): string | undefined {
  switch (shape.type) {
    case "parametric":
      return "If the curve's ends do not meet, a straight edge closes it.";
    case "slit":
      return "Left and right are as seen from the first point, looking along the slit.";
    case "radial":
      return "theta is the angle from the z axis, and phi the angle about it.";
    case "implicit":
      return "The body is where the formula is negative, within the box.";
    case "torus":
      return "Its radii are √2 and 1 times the scale.";
    case "extrusion":
      if (index > 0) return `A drawing of ${countOf(shape.shapes.length, "shape")}, swept along z.`;
      return `A drawing of ${countOf(shape.shapes.length, "shape")}. To change it, choose 2-D above, edit it, and extrude it again. Other solids are not kept.`;
    case "mesh": {
      const { min, max } = boundsOf(shape.vertices, 3);
      const sides = max.map((value, axis) => formatNumber(value - min[axis])).join(" × ");
      return `${countOf(shape.triangles.length / 3, "triangle")} and ${countOf(shape.vertices.length / 3, "vertex", "vertices")}, ${sides} in size.`;
    }
    default:
      return undefined;
  }
}

function PartNames({ shape, index }: ShapeProps): ReactNode {
  const labels = partLabels(shape);
  const names = edgeNames(shape);
  const word = partWord(shape);
  const { rows, pager } = usePages(labels.length, `${word}s`);
  if (labels.length === 0) return null;
  return (
    <>
      <h3>Names of its {word}s</h3>
      {rows.map((edge) => (
        <div key={edge} className="coordinate-row coordinate-row-wide">
          <span>{labels[edge]}</span>
          <PartName label={`Name of ${word} ${edge + 1}`} index={index} edge={edge} name={names[edge]} />
        </div>
      ))}
      {pager}
    </>
  );
}

export function Coordinates({ shape, index }: ShapeProps): ReactElement {
  const remark = remarkOn({ shape, index });
  return (
    <>
      <Formulas shape={shape} index={index} />
      {"points" in shape ? <VertexTable shape={shape} index={index} /> : <Rows shape={shape} index={index} />}
      {remark && <p className="help">{remark}</p>}
      {shape.type !== "mesh" && <p className="help">Type a number, or a formula in the parameters such as 2*a.</p>}
      {shape.type !== "polygon" && shape.op !== "region" && <PartNames shape={shape} index={index} />}
    </>
  );
}
