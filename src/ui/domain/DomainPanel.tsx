import { Plus } from "lucide-react";
import type { ReactElement } from "react";
import { dimensionOf, familyOf } from "../../core/geometry/shapes.ts";
import {
  chooseOperation,
  chooseShape,
  chooseTool,
  releaseFit,
  useCanvas,
  useOperation,
} from "../canvas/canvas-store.ts";
import { clearDomain } from "../canvas/commands.ts";
import { DrawButtons } from "../canvas/ToolRail.tsx";
import { Button, FailureAt, Menu, Message, Section, Segmented, Switch } from "../controls/index.ts";
import { ImportButton } from "../import/ImportButton.tsx";
import { edit } from "../state/edit.ts";
import { useFailureAt, useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { DimensionChoice } from "./DimensionChoice.tsx";
import { withShape } from "./dimension-edits.ts";
import { ShapeItem } from "./ShapeItem.tsx";
import { OPERATIONS, type Operation } from "./shape-edits.ts";
import { SHAPE_KINDS } from "./shape-kinds.ts";
import { KINDS_BY_DIMENSION, startingShape, type TypedKind } from "./starting-shapes.ts";
import "./domain.css";

const AXES = ["x", "y", "z"] as const;

function add(type: TypedKind, operation: Operation): void {
  const { domain } = useWorkbench.getState().setup;
  const { latest, lastGood } = useResults.getState();
  const isFirst = domain.shapes.length === 0 || familyOf(domain) === "surface";
  const outline = [latest, lastGood]
    .map((run) => run?.snapshot.outline)
    .find((drawn) => drawn?.dimension === dimensionOf(domain));
  const shape = isFirst ? startingShape(type, "add") : startingShape(type, operation, outline?.bounds);
  releaseFit();
  edit((draft) => withShape(draft, shape));
  chooseTool(dimensionOf(domain) === 2 ? "edit" : "inspect");
  chooseShape(useWorkbench.getState().setup.domain.shapes.length - 1);
}

function NewShape(): ReactElement {
  const domain = useWorkbench((state) => state.setup.domain);
  const tool = useCanvas((state) => state.tool);
  const operation = useOperation();
  const dimension = dimensionOf(domain);
  const isEmpty = domain.shapes.length === 0;
  const items = KINDS_BY_DIMENSION[dimension]
    .filter((type) => type !== "slit" || !isEmpty)
    .map((type) => ({
      id: type,
      label: SHAPE_KINDS[type].label,
      advice: SHAPE_KINDS[type].advice,
      run: () => add(type, operation),
    }));
  return (
    <Section title="New shape">
      {dimension === 2 && <DrawButtons active={tool} />}
      {!isEmpty && familyOf(domain) !== "surface" && (
        <Segmented
          label="Operation of the next shape"
          value={operation}
          options={OPERATIONS}
          onChange={chooseOperation}
        />
      )}
      <div className="domain-actions">
        {items.length === 1 ? (
          <Button icon={Plus} onClick={items[0].run}>
            Add an interval
          </Button>
        ) : (
          <Menu items={items}>
            <Button icon={Plus}>Add a shape</Button>
          </Menu>
        )}
        <ImportButton />
      </div>
    </Section>
  );
}

function Periodic(): ReactElement {
  const domain = useWorkbench((state) => state.setup.domain);
  const periodic = domain.periodic ?? [];
  const axes = AXES.filter((axis, index) => index < dimensionOf(domain) || periodic.includes(axis));

  function set(changed: string, isOn: boolean): void {
    const wanted = axes.filter((axis) => (axis === changed ? isOn : periodic.includes(axis)));
    edit((draft) => {
      draft.domain.periodic = wanted.length > 0 ? wanted : undefined;
    });
  }

  return (
    <Section title="Periodic">
      <div className="periodic-axes">
        {axes.map((axis) => (
          <Switch
            key={axis}
            label={`in ${axis}`}
            checked={periodic.includes(axis)}
            onChange={(isOn) => set(axis, isOn)}
          />
        ))}
      </div>
      <FailureAt path={["domain", "periodic"]} />
      <p className="help">The domain repeats along these axes. Its opposite sides are joined and take no condition.</p>
    </Section>
  );
}

export function DomainPanel(): ReactElement {
  const domain = useWorkbench((state) => state.setup.domain);
  const failure = useFailureAt(["domain"]);
  const { shapes } = domain;
  const isEmpty = shapes.length === 0;
  const clear = dimensionOf(domain) === 2 && (
    <Button variant="link" disabled={isEmpty} onClick={clearDomain}>
      Clear all
    </Button>
  );
  return (
    <>
      <Section title="Dimension">
        <DimensionChoice />
      </Section>
      <NewShape />
      <Section title="Shapes" aside={clear}>
        <ol className="shape-list">
          {shapes.map((shape, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a shape is known by its place; names are optional and may repeat
            <ShapeItem key={index} shape={shape} index={index} count={shapes.length} />
          ))}
        </ol>
        {!isEmpty && failure && failure.path?.[1] !== "periodic" && failure.path?.[2] === undefined && (
          <Message message={failure.message} hint={failure.hint} />
        )}
        <p className="help">
          {isEmpty
            ? "None yet. Pick a tool above and draw on the canvas."
            : "Shapes combine from the top down. Click one to type its coordinates."}
        </p>
      </Section>
      {!isEmpty && familyOf(domain) !== "surface" && <Periodic />}
    </>
  );
}
