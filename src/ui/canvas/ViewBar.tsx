import { ChevronDown } from "lucide-react";
import { MAPS } from "../../core/run/map-kinds.ts";
import "./maps.css";
import { Tabs } from "radix-ui";
import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { quantityNames } from "../../core/setup/quantities.ts";
import { interpolate } from "../../view/scene/picking.ts";
import { formatTicks } from "../../view/scene/tick-labels.ts";
import { pixelStep, roundTo, toDomain } from "../../view/scene/viewport.ts";
import { Button, Menu, Segmented, Select } from "../controls/index.ts";
import { drawsFormulas, isFormula } from "../reading/view-formulas.ts";
import { setView } from "../state/edit.ts";
import { useResults } from "../state/results.ts";
import { offersView, useDimension, useShownView } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { isDrawTool, type Pointer, type ToolId, useCanvas } from "./canvas-store.ts";
import { VIEWS } from "./commands.ts";
import { snappedPoint } from "./snap.ts";
import { type Stage, stageUnder } from "./stage.ts";
import { locationUnder } from "./targets.ts";
import { TOOLS } from "./tools.ts";

const PROJECTIONS = [
  { id: "flat", label: "Flat" },
  { id: "surface", label: "Surface" },
] as const;

function FieldOptions(): ReactElement {
  const { show, quantity, surface, contours, nodes, levels } = useWorkbench((state) => state.setup.view);
  const dimension = useDimension();
  const setup = useWorkbench((state) => state.setup);
  const isDrawn = useResults(({ lastGood }) => !lastGood?.formulas?.get(quantity ?? "")?.failure);
  const names = [
    ...(show === "solution" ? quantityNames(setup) : setup.problem.fields),
    ...(drawsFormulas(setup) && isDrawn && isFormula(setup, quantity) ? [quantity] : []),
  ];
  return (
    <div className="canvas-options">
      {["solution", "error", "truncation", "dominance"].includes(show) && names.length > 1 && (
        <Select
          label="Quantity"
          value={names.find((name) => name === quantity) ?? names[0]}
          options={names.map((name) => ({ id: name, label: name }))}
          onChange={(name) => setView({ quantity: name })}
        />
      )}
      {show === "solution" && (dimension === 2 || (dimension === 3 && !levels?.length)) && (
        <Button variant="quiet" aria-pressed={contours} onClick={() => setView({ contours: !contours })}>
          Contours
        </Button>
      )}
      {show !== "quality" && (
        <Button
          variant="quiet"
          title="Draw the nodes over the field"
          aria-pressed={nodes}
          onClick={() => setView({ nodes: !nodes })}
        >
          Nodes
        </Button>
      )}
      {dimension === 2 && (
        <Segmented
          label="Projection"
          value={surface ? "surface" : "flat"}
          options={PROJECTIONS}
          onChange={(id) => setView({ surface: id === "surface" })}
        />
      )}
    </div>
  );
}

/** The rarer maps. The button takes the name of the one that is shown. */
function MoreMaps(): ReactElement {
  const show = useShownView();
  const isOffered = useWorkbench(({ setup }) => offersView(setup, MAPS[0].id));
  const shown = MAPS.find(({ id }) => id === show);
  return (
    <Menu items={MAPS.map((map) => ({ ...map, run: () => setView({ show: map.id }) }))}>
      <button
        type="button"
        title="More maps"
        aria-label={shown ? `More maps: ${shown.short}` : "More maps"}
        data-shown={shown?.id}
        disabled={!isOffered}
      >
        {shown?.short}
        <ChevronDown size={16} aria-hidden />
      </button>
    </Menu>
  );
}

export function ViewTabs(): ReactElement {
  const offered = useWorkbench(useShallow(({ setup }) => VIEWS.map(({ id }) => offersView(setup, id))));
  return (
    <div className="canvas-views">
      <Tabs.List className="canvas-tabs" aria-label="View">
        {VIEWS.map(({ id, label }, index) => (
          <Tabs.Trigger
            key={id}
            value={id}
            disabled={!offered[index]}
            title={offered[index] ? `${label} (${index + 1})` : "Nothing is solved while only nodes are placed."}
          >
            {label}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <div className="canvas-tabs canvas-more">
        <MoreMaps />
      </div>
    </div>
  );
}

export function ViewBar(): ReactElement {
  const hasField = useShownView() !== "nodes";
  return (
    <div className="canvas-bar">
      <ViewTabs />
      {hasField && <FieldOptions />}
    </div>
  );
}

/** The point of the domain that is drawn under the pointer. */
function bodyPoint(stage: Stage, pointer: Pointer): number[] | undefined {
  const location = locationUnder(stageUnder(stage, pointer), pointer);
  const { deformation } = stage.picture;
  if (!location || !deformation) return location?.point;
  const { displacement, factor } = deformation;
  return location.point.map((value, axis) => value - factor * interpolate(location, displacement[axis].values));
}

function PointerPosition({ stage }: { stage: Stage }): ReactElement | null {
  const pointer = useCanvas((state) => state.pointer);
  const isDrawing = useCanvas(({ tool }) => isDrawTool(tool) && tool !== "freehand");
  if (!pointer) return null;
  const flatPoint = isDrawing ? snappedPoint(stage, pointer) : toDomain(stageUnder(stage, pointer).viewport, pointer);
  const point = stage.picture.surface || stage.picture.deformation ? bodyPoint(stage, pointer) : flatPoint;
  if (!point) return null;
  const step = pixelStep(stage.viewport);
  // The step sets the number of decimals, so that the text does not jitter.
  const [x, y] = formatTicks([...point.map((value) => roundTo(value, step)), step]);
  return (
    <span className="canvas-position">
      <i>x</i> {x} <i>y</i> {y}
    </span>
  );
}

function hintFor({ picture, drawing, subject }: Stage, tool: ToolId): string {
  if (tool === "inspect" && picture.cloud && subject.run?.setup.analysis.type === "nodes")
    return "Drag to move the view, scroll to zoom.";
  if (tool === "inspect" && picture.cloud?.fine && !picture.surface) return "Click a node for its matrix. Drag to pan.";
  if (picture.surface) return "Drag to turn, scroll to zoom. Click a node for its stencil.";
  return drawing.shapes.length === 0 && !isDrawTool(tool) ? "Pick a drawing tool to begin." : TOOLS[tool].hint;
}

export function Footer({ stage }: { stage: Stage }): ReactElement {
  const tool = useCanvas((state) => state.tool);
  const hint = hintFor(stage, tool);
  return (
    <div className="canvas-footer">
      <span className="canvas-hint" title={hint}>
        {hint}
      </span>
      <PointerPosition stage={stage} />
    </div>
  );
}
