import type { View } from "../../core/setup/view.ts";
import { clearShapes, removeShape, removeVertex, verticesOf } from "../domain/shape-edits.ts";
import { edit, setView } from "../state/edit.ts";
import { useResults } from "../state/results.ts";
import { selectPart, useWorkbench } from "../state/store.ts";
import { fitView, zoomCentred } from "./camera.ts";
import { chooseShape, chooseTool, holdFit, selectVertex, toggleSnap, useCanvas } from "./canvas-store.ts";
import { finishSketch } from "./draw-tools.ts";
import { deleteChosenNode } from "./node-tool.ts";
import type { Stage } from "./stage.ts";
import { TOOL_IDS, TOOLS } from "./tools.ts";

export const VIEWS: readonly { id: View["show"]; label: string }[] = [
  { id: "nodes", label: "Nodes" },
  { id: "solution", label: "Solution" },
  { id: "error", label: "Error" },
  { id: "condition", label: "Condition" },
  { id: "quality", label: "Quality" },
];

export const ZOOM_STEP = 1.5;

export function deleteShape(index: number): void {
  selectPart(undefined);
  chooseShape(undefined);
  edit((draft) => removeShape(draft, index));
}

/** The view stays where it is, since the spacing and the formulas were written for a domain of this size. */
export function clearDomain(): void {
  const bounds = useCanvas.getState().heldBounds ?? useResults.getState().latest?.snapshot.outline?.bounds;
  if (bounds) holdFit(bounds);
  chooseShape(undefined);
  chooseTool("inspect");
  setView({ selected: undefined, surface: false });
  edit(clearShapes);
}

/** The last corner of a polygon being drawn, else a node, else the selected vertex, else the selected shape. */
function deleteSelection(stage: Stage): void {
  const { tool, sketch, selectedVertex } = useCanvas.getState();
  const { selectedShape, selectedPart, setup } = useWorkbench.getState();
  if (sketch.length > 0) useCanvas.setState({ sketch: sketch.slice(0, -1) });
  if (tool === "node") deleteChosenNode(stage);
  if (tool !== "edit" || selectedPart || selectedShape === undefined || !setup.domain.shapes[selectedShape]) return;
  holdFit(stage.fitted);
  if (selectedVertex === undefined) deleteShape(selectedShape);
  else if (selectedVertex < verticesOf(setup.domain.shapes[selectedShape]).length) {
    edit((draft) => removeVertex(draft, selectedShape, selectedVertex));
  }
  selectVertex(undefined);
}

/** Leaves the innermost thing that is going on. */
function stepBack(): void {
  const { tool, sketch } = useCanvas.getState();
  if (useWorkbench.getState().selectedPart) selectPart(undefined);
  else if (sketch.length > 0) useCanvas.setState({ sketch: [] });
  else if (tool === "inspect") setView({ selected: undefined });
  else {
    chooseShape(undefined);
    chooseTool("inspect");
  }
}

type Command = (stage: Stage) => void;

/** By `KeyboardEvent.key`, in lower case. */
const COMMANDS = new Map<string, Command>([
  ...TOOL_IDS.map((id): [string, Command] => [TOOLS[id].shortcut.toLowerCase(), () => chooseTool(id)]),
  ...VIEWS.map(({ id }, index): [string, Command] => [String(index + 1), () => setView({ show: id })]),
  ["g", toggleSnap],
  ["0", fitView],
  ["+", (stage) => zoomCentred(stage, ZOOM_STEP)],
  ["=", (stage) => zoomCentred(stage, ZOOM_STEP)],
  ["-", (stage) => zoomCentred(stage, 1 / ZOOM_STEP)],
  ["escape", stepBack],
  ["delete", deleteSelection],
  ["backspace", deleteSelection],
]);

/** Keys typed into a field, a menu or a dialog are not for the canvas. */
export function isForCanvas({ target, defaultPrevented }: KeyboardEvent): boolean {
  const owners = "input, textarea, select, [contenteditable], [role=dialog], [role=menu]";
  return !defaultPrevented && !(target instanceof Element && target.closest(owners));
}

export function runShortcut(event: KeyboardEvent, stage: Stage): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const { tool, sketch } = useCanvas.getState();
  const endsSketch = event.key === "Enter" && (tool === "polygon" || tool === "slit") && sketch.length > 0;
  const command = endsSketch ? () => finishSketch(tool, sketch) : COMMANDS.get(event.key.toLowerCase());
  // Held down, Delete would take a vertex and then its whole shape.
  if (!command || (event.repeat && command === deleteSelection)) return;
  event.preventDefault();
  command(stage);
}
