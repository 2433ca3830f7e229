import { X } from "lucide-react";
import type { ReactElement } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import { dimensionOf, familyOf } from "../../core/geometry/shapes.ts";
import { generatorsFor } from "../../core/nodes/generators.ts";
import type { NodeData, NodeOptions } from "../../core/nodes/options.ts";
import { changeSetting } from "../../core/setup/edit.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { FailureAt, IconButton } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { dropNodeData } from "./spacing-edits.ts";

interface Layer {
  keys: (keyof NodeData)[];
  label: string;
  removal: string;
  describe: (nodes: NodeOptions) => string;
}

const LAYERS: readonly Layer[] = [
  {
    keys: ["points"],
    label: "Imported nodes",
    removal: "Drop the imported nodes",
    describe: ({ points = [], type }) => `${countOf(points.length, "point")}${type === "given" ? "" : ", not in use"}`,
  },
  {
    keys: ["spots"],
    label: "Adaptive refinement",
    removal: "Drop the adaptive refinement",
    describe: ({ spots = [] }) => countOf(spots.length, "spot"),
  },
  {
    keys: ["brush"],
    label: "Brush",
    removal: "Clear the brush",
    describe: ({ brush = [] }) => countOf(brush.length, "dab"),
  },
  {
    keys: ["added", "removed"],
    label: "By hand",
    removal: "Clear the edits by hand",
    describe: ({ added = [], removed = [] }) => `${added.length} added, ${removed.length} removed`,
  },
];

/** The default generator takes over from imported nodes, with as many. */
function withGeneratedNodes(setup: Setup): Setup {
  const [generator] = generatorsFor(familyOf(setup.domain) === "surface" ? "surface" : dimensionOf(setup.domain));
  return changeSetting(
    changeSetting(setup, "nodes", "type", generator.id),
    "nodes",
    "count",
    setup.nodes.points?.length,
  );
}

function drop(keys: Layer["keys"]): void {
  edit((draft) => {
    const setup = keys.includes("points") && draft.nodes.type === "given" ? withGeneratedNodes(draft) : draft;
    dropNodeData(setup, keys);
    return setup;
  });
}

/** What shapes the nodes beside the settings, each with a way to drop it. */
export function NodeLayers(): ReactElement[] {
  const nodes = useWorkbench((state) => state.setup.nodes);
  return LAYERS.filter(({ keys }) => keys.some((key) => nodes[key])).map(({ keys, label, removal, describe }) => (
    <div key={label} className="field">
      <div className="node-source node-layer">
        <span>{label}</span>
        <span className="help">{describe(nodes)}</span>
        <IconButton icon={X} label={removal} onClick={() => drop(keys)} />
      </div>
      {keys.map((key) => (
        <FailureAt key={key} path={["nodes", key]} />
      ))}
    </div>
  ));
}
