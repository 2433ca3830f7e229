import { ArrowDown, ArrowUp, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { SHAPE_FAMILIES, type Shape } from "../../core/geometry/shapes.ts";
import { chooseShape, chooseTool } from "../canvas/canvas-store.ts";
import { deleteShape } from "../canvas/commands.ts";
import { FailureAt, IconButton, Select, TextField } from "../controls/index.ts";
import { edit, tryEdit } from "../state/edit.ts";
import { useFailureAt } from "../state/results.ts";
import { selectPart, useWorkbench } from "../state/store.ts";
import { Coordinates, formulaKeys } from "./Coordinates.tsx";
import { OPERATIONS, rename, reorderShape, setOperation } from "./shape-edits.ts";
import { SHAPE_KINDS } from "./shape-kinds.ts";
import { isFlat } from "./traced-shapes.ts";

interface ShapeItemProps {
  shape: Shape;
  index: number;
  count: number;
}

export function ShapeItem({ shape, index, count }: ShapeItemProps): ReactElement {
  const isOpen = useWorkbench((state) => state.selectedShape === index);
  const title = shape.name ?? `shape ${index + 1}`;
  const Icon = SHAPE_KINDS[shape.type].icon;
  const hasOperation = shape.type !== "slit" && SHAPE_FAMILIES[shape.type] !== "surface";
  // An open form shows the fault of a formula under that formula.
  const faultyKey = useFailureAt(["domain", "shapes", index])?.path?.[3];
  const isShownInForm = isOpen && formulaKeys(shape).some((key) => key === faultyKey);

  function toggle(): void {
    if (!isOpen && isFlat(shape)) chooseTool("edit");
    chooseShape(isOpen ? undefined : index);
  }

  function moveTo(place: number): void {
    edit((draft) => reorderShape(draft, index, place));
    selectPart(undefined);
    chooseShape(place);
  }

  return (
    <li className="shape" data-open={isOpen ? "" : undefined}>
      <div className="shape-head">
        <button type="button" className="shape-title" aria-expanded={isOpen} onClick={toggle}>
          <Icon aria-hidden />
          <span>{title}</span>
        </button>
        {hasOperation ? (
          <Select
            label={`Operation of ${title}`}
            value={shape.op}
            options={OPERATIONS}
            onChange={(op) => edit((draft) => setOperation(draft, index, op))}
          />
        ) : (
          <span />
        )}
        <IconButton
          icon={Trash2}
          label={`Delete ${title}`}
          disabled={count === 1 && !isFlat(shape)}
          onClick={() => deleteShape(index)}
        />
      </div>
      {!isShownInForm && <FailureAt path={["domain", "shapes", index]} />}
      {shape.op === "region" && shape.name && (
        <p className="help">
          In formulas <code>{shape.name}</code> is 1 here and 0 elsewhere. In Problem, define <code>k</code> as{" "}
          <code>if({shape.name}, 10, 1)</code> and use it in the equation.
        </p>
      )}
      {isOpen && (
        <div className="shape-body">
          <div className="shape-name">
            <span>Name</span>
            <TextField
              label="Name of the shape"
              value={shape.name ?? ""}
              onCommit={(name) => tryEdit((draft) => rename(draft, { shape: index }, name))?.message}
            />
            <IconButton
              icon={ArrowUp}
              label="Combine earlier"
              disabled={index === 0}
              onClick={() => moveTo(index - 1)}
            />
            <IconButton
              icon={ArrowDown}
              label="Combine later"
              disabled={index === count - 1}
              onClick={() => moveTo(index + 1)}
            />
          </div>
          <Coordinates shape={shape} index={index} />
        </div>
      )}
    </li>
  );
}
