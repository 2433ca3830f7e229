import { create } from "zustand";
import type { Bounds } from "../../core/base/points.ts";
import type { Orbit } from "../../view/scene/orbit.ts";
import type { Camera, DomainPoint, ScreenPoint } from "../../view/scene/viewport.ts";
import type { Operation } from "../domain/shape-edits.ts";
import { setView } from "../state/edit.ts";
import { type PartReference, selectPart, selectShape, useWorkbench } from "../state/store.ts";

export type DrawTool = "polygon" | "rectangle" | "circle" | "ellipse" | "freehand";
export type ToolId = "inspect" | "edit" | DrawTool;

export interface Pointer extends ScreenPoint {
  /** Alt is down, which suspends snapping. */
  free: boolean;
  /** A finger, which needs larger targets. */
  coarse: boolean;
}

/** The state of the tools. None of it is saved, shared or undone. */
export interface CanvasState {
  tool: ToolId;
  operation: Operation;
  snap: boolean;
  /** Show a small stencil again in a loupe. */
  magnify: boolean;
  /** The points given so far of the shape being drawn. */
  sketch: DomainPoint[];
  /** Of the selected shape. */
  selectedVertex?: number;
  /** Where the pointer is, while it is over the plot and is not moving the camera or a shape. */
  pointer?: Pointer;
  /** Where the selected boundary part was clicked. */
  partClick?: { part: PartReference; point: DomainPoint };
  /** The camera while it moves; it is written to the setup when it comes to rest. */
  movingCamera?: Camera;
  movingOrbit?: Orbit;
  /** What a fitted view keeps showing once the user draws in it, so that it does not follow the changing domain. */
  heldBounds?: Bounds;
}

export const useCanvas = create<CanvasState>(() => ({
  tool: "inspect",
  operation: "add",
  snap: true,
  magnify: true,
  sketch: [],
}));

export function isDrawTool(tool: ToolId): tool is DrawTool {
  return tool !== "inspect" && tool !== "edit";
}

export function chooseTool(tool: ToolId): void {
  useCanvas.setState({ tool, sketch: [], selectedVertex: undefined });
  selectPart(undefined);
  if (tool !== "inspect") setView({ surface: false });
}

export function chooseOperation(operation: Operation): void {
  useCanvas.setState({ operation });
}

/** The first shape can only be added. */
export function useOperation(): Operation {
  const isFirst = useWorkbench((state) => state.setup.domain.shapes.length === 0);
  return useCanvas((state) => (isFirst ? "add" : state.operation));
}

export function toggleSnap(): void {
  useCanvas.setState(({ snap }) => ({ snap: !snap }));
}

export function toggleMagnify(): void {
  useCanvas.setState(({ magnify }) => ({ magnify: !magnify }));
}

export function selectVertex(selectedVertex: number | undefined): void {
  useCanvas.setState({ selectedVertex });
}

export function chooseShape(shape: number | undefined, vertex?: number): void {
  selectShape(shape);
  selectVertex(vertex);
}

export function openPart(part: PartReference, point: DomainPoint): void {
  useCanvas.setState({ partClick: { part, point } });
  selectPart(part);
}

export function holdFit(heldBounds: Bounds): void {
  useCanvas.setState({ heldBounds });
}

export function releaseFit(): void {
  useCanvas.setState({ heldBounds: undefined });
}

useWorkbench.subscribe((state, previous) => {
  if (state.opening !== previous.opening) {
    const still = { movingCamera: undefined, movingOrbit: undefined, heldBounds: undefined };
    useCanvas.setState({ tool: "inspect", operation: "add", sketch: [], selectedVertex: undefined, ...still });
  } else if (state.setup.view.surface && !previous.setup.view.surface) {
    useCanvas.setState({ tool: "inspect", sketch: [] });
  }
});
