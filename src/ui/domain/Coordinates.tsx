import { ChevronLeft, ChevronRight, Plus, X } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { toFailure } from "../../core/base/diagnostic.ts";
import { evaluateConstant } from "../../core/formula/index.ts";
import type { Scalar, Shape } from "../../core/geometry/shapes.ts";
import { parameterValues } from "../../core/setup/scope.ts";
import { releaseFit, selectVertex, useCanvas } from "../canvas/canvas-store.ts";
import { IconButton, ScalarField, TextField } from "../controls/index.ts";
import { edit, tryEdit } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { midpoint } from "./handles.ts";
import { edgeNames, insertVertex, removeVertex, rename, type Vertex } from "./shape-edits.ts";

const ROWS_PER_PAGE = 8;

interface ShapeProps<Kind extends Shape = Shape> {
  shape: Kind;
  index: number;
}

/** Puts `changed` in the place of shape `index`, or says why the typed `value` is refused. */
function commit(index: number, changed: Shape, value: Scalar): string | undefined {
  try {
    if (typeof value === "string") evaluateConstant(value, parameterValues(useWorkbench.getState().setup));
  } catch (error) {
    const { message, hint } = toFailure(error);
    return `${message} ${hint ?? ""}`;
  }
  releaseFit();
  return tryEdit((draft) => {
    draft.domain.shapes[index] = changed;
  })?.message;
}

interface PairProps {
  label: string;
  index: number;
  value: Vertex;
  change: (value: Vertex) => Shape;
  names?: [string, string];
}

function Pair({ label, index, value, change, names = ["x", "y"] }: PairProps): ReactElement {
  return (
    <>
      {names.map((name, axis) => (
        <ScalarField
          key={name}
          label={`${label} ${name}`}
          value={value[axis]}
          onChange={(typed) => commit(index, change(axis === 0 ? [typed, value[1]] : [value[0], typed]), typed)}
        />
      ))}
    </>
  );
}

function PairRow(props: PairProps): ReactElement {
  return (
    <div className="coordinate-row">
      <span>{props.label}</span>
      <Pair {...props} />
    </div>
  );
}

interface ScalarRowProps {
  label: string;
  index: number;
  value: Scalar;
  change: (value: Scalar) => Shape;
}

function ScalarRow({ label, index, value, change }: ScalarRowProps): ReactElement {
  return (
    <div className="coordinate-row">
      <span>{label}</span>
      <ScalarField label={label} value={value} onChange={(typed) => commit(index, change(typed), typed)} />
    </div>
  );
}

function EdgeName({ index, edge, name }: { index: number; edge: number; name: string | null }): ReactElement {
  return (
    <TextField
      label={`Name of edge ${edge + 1}`}
      value={name ?? ""}
      onCommit={(text) => tryEdit((draft) => rename(draft, { shape: index, edge }, text))?.message}
    />
  );
}

function VertexTable({ shape, index }: ShapeProps<Extract<Shape, { points: unknown }>>): ReactElement {
  const { points } = shape;
  const selected = useCanvas((state) => state.selectedVertex);
  const [wantedPage, setPage] = useState(0);
  useEffect(() => {
    if (selected !== undefined) setPage(Math.floor(selected / ROWS_PER_PAGE));
  }, [selected]);
  const pages = Math.max(1, Math.ceil(points.length / ROWS_PER_PAGE));
  const page = Math.min(wantedPage, pages - 1);
  const first = page * ROWS_PER_PAGE;
  const vertices = Array.from(points.keys()).slice(first, first + ROWS_PER_PAGE);
  const names = edgeNames(shape);

  function insertAfter(vertex: number): void {
    edit((draft) => insertVertex(draft, index, vertex, midpoint(points[vertex], points[(vertex + 1) % points.length])));
    selectVertex(vertex + 1);
  }

  function remove(vertex: number): void {
    edit((draft) => removeVertex(draft, index, vertex));
    selectVertex(undefined);
  }

  return (
    <div className="vertex-table" data-type={shape.type}>
      <div className="vertex-row help" aria-hidden>
        <span />
        <span>x</span>
        <span>y</span>
        {shape.type === "polygon" && <span title="The name of the edge from this point to the next">edge</span>}
      </div>
      {vertices.map((vertex) => (
        <div
          key={vertex}
          className="vertex-row"
          data-selected={vertex === selected ? "" : undefined}
          onFocusCapture={() => selectVertex(vertex)}
        >
          <span className="help">{vertex + 1}</span>
          <Pair
            label={`Point ${vertex + 1}`}
            index={index}
            value={points[vertex]}
            change={(point) => ({ ...shape, points: points.with(vertex, point) })}
          />
          {shape.type === "polygon" && <EdgeName index={index} edge={vertex} name={names[vertex]} />}
          <IconButton icon={Plus} label={`Insert a point after ${vertex + 1}`} onClick={() => insertAfter(vertex)} />
          <IconButton
            icon={X}
            label={`Delete point ${vertex + 1}`}
            disabled={points.length <= 3}
            onClick={() => remove(vertex)}
          />
        </div>
      ))}
      {pages > 1 && (
        <div className="vertex-pages help">
          <IconButton icon={ChevronLeft} label="Earlier points" onClick={() => setPage((page + pages - 1) % pages)} />
          {first + 1} to {first + vertices.length} of {points.length}
          <IconButton icon={ChevronRight} label="Later points" onClick={() => setPage((page + 1) % pages)} />
        </div>
      )}
    </div>
  );
}

function RectangleRows({ shape, index }: ShapeProps<Extract<Shape, { type: "rectangle" }>>): ReactElement {
  const names = edgeNames(shape);
  return (
    <>
      <PairRow label="Lower left" index={index} value={shape.min} change={(min) => ({ ...shape, min })} />
      <PairRow label="Upper right" index={index} value={shape.max} change={(max) => ({ ...shape, max })} />
      {["Bottom", "Right", "Top", "Left"].map((side, edge) => (
        <div key={side} className="coordinate-row coordinate-row-wide">
          <span>{side} edge</span>
          <EdgeName index={index} edge={edge} name={names[edge]} />
        </div>
      ))}
    </>
  );
}

export function Coordinates({ shape, index }: ShapeProps): ReactElement {
  if ("points" in shape) return <VertexTable shape={shape} index={index} />;
  if (shape.type === "rectangle") return <RectangleRows shape={shape} index={index} />;
  return (
    <>
      <PairRow label="Centre" index={index} value={shape.center} change={(center) => ({ ...shape, center })} />
      {shape.type === "circle" ? (
        <ScalarRow label="Radius" index={index} value={shape.radius} change={(radius) => ({ ...shape, radius })} />
      ) : (
        <>
          <PairRow
            label="Radii"
            names={["first", "second"]}
            index={index}
            value={shape.radii}
            change={(radii) => ({ ...shape, radii })}
          />
          <ScalarRow label="Angle (°)" index={index} value={shape.angle} change={(angle) => ({ ...shape, angle })} />
        </>
      )}
    </>
  );
}
