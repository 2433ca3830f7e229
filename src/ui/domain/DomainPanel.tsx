import { ArrowDown, ArrowUp, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import type { Shape } from "../../core/geometry/shapes.ts";
import { chooseOperation, chooseShape, chooseTool, useCanvas, useOperation } from "../canvas/canvas-store.ts";
import { clearDomain, deleteShape } from "../canvas/commands.ts";
import { DrawButtons } from "../canvas/ToolRail.tsx";
import { toolFor } from "../canvas/tools.ts";
import { Button, FailureAt, IconButton, Message, Section, Segmented, Select, TextField } from "../controls/index.ts";
import { edit, tryEdit } from "../state/edit.ts";
import { useFailureAt } from "../state/results.ts";
import { selectPart, useWorkbench } from "../state/store.ts";
import { Coordinates } from "./Coordinates.tsx";
import { OPERATIONS, rename, reorderShape } from "./shape-edits.ts";
import "./domain.css";

interface ShapeItemProps {
  shape: Shape;
  index: number;
  count: number;
}

function ShapeItem({ shape, index, count }: ShapeItemProps): ReactElement {
  const isOpen = useWorkbench((state) => state.selectedShape === index);
  const title = shape.name ?? `shape ${index + 1}`;
  const Icon = toolFor(shape).icon;

  function toggle(): void {
    if (!isOpen) chooseTool("edit");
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
        <Select
          label={`Operation of ${title}`}
          value={shape.op}
          options={OPERATIONS}
          onChange={(op) =>
            edit((draft) => {
              draft.domain.shapes[index].op = op;
            })
          }
        />
        <IconButton icon={Trash2} label={`Delete ${title}`} onClick={() => deleteShape(index)} />
      </div>
      <FailureAt path={["domain", "shapes", index]} />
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
          <p className="help">Type a number, or a formula in the parameters such as 2*a.</p>
        </div>
      )}
    </li>
  );
}

export function DomainPanel(): ReactElement {
  const shapes = useWorkbench((state) => state.setup.domain.shapes);
  const tool = useCanvas((state) => state.tool);
  const operation = useOperation();
  const failure = useFailureAt(["domain"]);
  const isEmpty = shapes.length === 0;
  const clear = (
    <Button variant="link" disabled={isEmpty} onClick={clearDomain}>
      Clear all
    </Button>
  );
  return (
    <>
      <Section title="Draw">
        <DrawButtons active={tool} />
        {!isEmpty && (
          <Segmented
            label="Operation of the next shape"
            value={operation}
            options={OPERATIONS}
            onChange={chooseOperation}
          />
        )}
      </Section>
      <Section title="Shapes" aside={clear}>
        <ol className="shape-list">
          {shapes.map((shape, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a shape is known by its place; names are optional and may repeat
            <ShapeItem key={index} shape={shape} index={index} count={shapes.length} />
          ))}
        </ol>
        {!isEmpty && failure && failure.path?.[2] === undefined && (
          <Message message={failure.message} hint={failure.hint} />
        )}
        <p className="help">
          {isEmpty
            ? "None yet. Pick a tool above and draw on the canvas."
            : "Shapes combine from the top down. Click one to type its coordinates."}
        </p>
      </Section>
    </>
  );
}
