import { Plus, X } from "lucide-react";
import type { ReactElement } from "react";
import type { Shape } from "../../core/geometry/shapes.ts";
import { parameterValues } from "../../core/setup/scope.ts";
import { selectVertex, useCanvas } from "../canvas/canvas-store.ts";
import { IconButton } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { withVertexAt } from "./bezier-controls.ts";
import { PartName, type ShapeProps, Tuple } from "./fields.tsx";
import { midpoint } from "./handles.ts";
import { usePages } from "./pages.tsx";
import { edgeNames, fewestVertices, insertVertex, removeVertex } from "./shape-edits.ts";

export function VertexTable({ shape, index }: ShapeProps<Extract<Shape, { points: unknown }>>): ReactElement {
  const { points } = shape;
  const selected = useCanvas((state) => state.selectedVertex);
  const { rows: vertices, pager } = usePages(points.length, "points", selected);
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
          <Tuple
            label={`Point ${vertex + 1}`}
            index={index}
            value={points[vertex]}
            change={(point) => withVertexAt(shape, vertex, point, parameterValues(useWorkbench.getState().setup))}
          />
          {shape.type === "polygon" && (
            <PartName label={`Name of edge ${vertex + 1}`} index={index} edge={vertex} name={names[vertex]} />
          )}
          <IconButton
            icon={Plus}
            label={`Insert a point after ${vertex + 1}`}
            disabled={shape.type === "slit" && vertex === points.length - 1}
            onClick={() => insertAfter(vertex)}
          />
          <IconButton
            icon={X}
            label={`Delete point ${vertex + 1}`}
            disabled={points.length <= fewestVertices(shape)}
            onClick={() => remove(vertex)}
          />
        </div>
      ))}
      {pager}
    </div>
  );
}
