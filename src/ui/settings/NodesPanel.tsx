import type { ReactElement } from "react";
import { formatNumber } from "../../core/base/diagnostic.ts";
import { familyOf } from "../../core/geometry/shapes.ts";
import { GENERATORS, generatorsFor } from "../../core/nodes/generators.ts";
import { changeSetting } from "../../core/setup/edit.ts";
import { chooseTool, type NodeTool, offersTool, useCanvas } from "../canvas/canvas-store.ts";
import { TOOLS } from "../canvas/tools.ts";
import { Button, FailureAt, Field, Fold, FormulaField, ScalarField, Slider } from "../controls/index.ts";
import { parseNumber } from "../controls/numbers.ts";
import { WatchFront } from "../front/WatchFront.tsx";
import { GridMap } from "../nodes/GridMap.tsx";
import { NodeLayers } from "../nodes/NodeLayers.tsx";
import { SpacingButtons, SpacingNames } from "../nodes/SpacingSources.tsx";
import { tryEdit } from "../state/edit.ts";
import { useResults } from "../state/results.ts";
import { useDimension } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { NodesOnlySwitch } from "./NodesOnly.tsx";
import { ChoiceControl, FoldedSettings, MainSettings, setSetting } from "./SettingControls.tsx";
import "../nodes/nodes.css";

const COUNT_SLIDER = { min: 100, max: 100_000 };

function Count(): ReactElement {
  const count = useWorkbench((state) => state.setup.nodes.count);
  const placed = useResults(({ latest, lastGood }) => (latest?.snapshot.cloud ?? lastGood?.snapshot.cloud)?.count);
  const label = "Number of nodes";
  const field = (
    <ScalarField
      label={label}
      value={count ?? ""}
      placeholder={placed?.toString()}
      onChange={(value) => tryEdit((draft) => changeSetting(draft, "nodes", "count", value))?.message}
    />
  );
  const help = count === undefined ? "Now set by the spacing." : "A target: the cloud comes close to it.";
  return (
    <Field label={label} aside={field} path={["nodes", "count"]} help={help}>
      <Slider
        {...COUNT_SLIDER}
        label={label}
        scale="logarithmic"
        value={typeof count === "number" ? count : (placed ?? COUNT_SLIDER.min)}
        onChange={(value) => setSetting("nodes", "count", Number(value.toPrecision(2)))}
      />
    </Field>
  );
}

/** Text is stored as a number only where that leaves it as typed: "0.0" is on its way to "0.05". */
function storedSpacing(text: string): number | string {
  const number = parseNumber(text);
  return number !== undefined && number > 0 && String(number) === text ? number : text;
}

function Spacing(): ReactElement {
  const { spacing, count } = useWorkbench((state) => state.setup.nodes);
  const mean = useResults(({ latest }) => latest?.snapshot.cloud?.meanSpacing);
  const help =
    spacing !== undefined && count !== undefined
      ? "This formula is scaled to give the number of nodes above."
      : "The distance between neighbours. A formula such as 0.02 + 0.03*x^2 refines where it is small.";
  return (
    <Field label="Spacing" help={help}>
      <FormulaField
        label="Spacing"
        place="spacing"
        path={["nodes", "spacing"]}
        prefix={count === undefined ? "h =" : "h \\propto"}
        optional={spacing === undefined}
        placeholder={spacing === undefined && mean ? `mean ${formatNumber(Number(mean.toPrecision(2)))}` : undefined}
        value={String(spacing ?? "")}
        onChange={(text) => setSetting("nodes", "spacing", text === "" ? undefined : storedSpacing(text))}
      />
      <SpacingNames />
    </Field>
  );
}

function ToolButton({ id }: { id: NodeTool }): ReactElement {
  const isActive = useCanvas((state) => state.tool === id);
  const isOffered = useWorkbench((state) => offersTool(state.setup, id));
  const { icon, label, hint } = TOOLS[id];
  return (
    <Button
      icon={icon}
      title={hint}
      aria-pressed={isActive}
      disabled={!isOffered}
      onClick={() => chooseTool(isActive ? "inspect" : id)}
    >
      {label}
    </Button>
  );
}

export function NodesPanel(): ReactElement {
  const dimension = useDimension();
  const type = useWorkbench((state) => state.setup.nodes.type);
  const hasPoints = useWorkbench((state) => state.setup.nodes.points !== undefined);
  const isGenerated = type !== "given";
  const isSurface = useWorkbench((state) => familyOf(state.setup.domain) === "surface");
  const fitting = generatorsFor(isSurface ? "surface" : dimension).filter(({ id }) => id !== "given" || hasPoints);
  const offered = GENERATORS.filter((generator) => generator.id === type || fitting.includes(generator));
  return (
    <>
      <div className="section section-roomy">
        <ChoiceControl section="nodes" settingKey="type" label="Node generator" options={offered} />
        <FailureAt path={["nodes"]} exactly />
        {type === "front" && dimension === 2 && <WatchFront />}
        {type === "mapped" && <GridMap />}
        {isGenerated && <Count />}
        {isGenerated && <Spacing />}
        <NodeLayers />
      </div>
      {(isGenerated || dimension === 2) && (
        <Fold
          title="Refine and edit"
          summary={[isGenerated && "part", isGenerated && dimension > 1 && "picture", dimension === 2 && "by hand"]
            .filter(Boolean)
            .join(", ")}
        >
          <div className="node-buttons">
            {isGenerated && <SpacingButtons />}
            {isGenerated && dimension === 2 && <ToolButton id="brush" />}
            {dimension === 2 && <ToolButton id="node" />}
          </div>
        </Fold>
      )}
      <div className="section section-roomy">
        <MainSettings section="nodes" table={GENERATORS} />
      </div>
      <FoldedSettings section="nodes" table={GENERATORS} />
      <NodesOnlySwitch />
    </>
  );
}
