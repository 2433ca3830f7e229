import { create } from "zustand";
import type { Bounds } from "../../core/base/points.ts";
import type { Setup } from "../../core/setup/setup.ts";
import type { Loupe } from "../../view/scene/loupe.ts";
import type { Orbit } from "../../view/scene/orbit.ts";
import type { Camera, DomainPoint, ScreenPoint } from "../../view/scene/viewport.ts";
import type { Operation } from "../domain/shape-edits.ts";
import type { BrushMode } from "../nodes/brush.ts";
import { setView } from "../state/edit.ts";
import { type PartReference, selectPart, selectShape, useWorkbench } from "../state/store.ts";

export type DrawTool = "polygon" | "rectangle" | "circle" | "ellipse" | "freehand" | "slit";
export type NodeTool = "node" | "brush";
export type ToolId = "inspect" | "edit" | "read" | DrawTool | NodeTool;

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
  brush: BrushMode;
  /** In pixels. */
  brushRadius: number;
  /** The loupe stands still while a node is dragged. */
  heldLoupe?: { loupe?: Loupe };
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
  brush: "finer",
  brushRadius: 36,
  sketch: [],
}));

export function isNodeTool(tool: ToolId): tool is NodeTool {
  return tool === "node" || tool === "brush";
}

export function isDrawTool(tool: ToolId): tool is DrawTool {
  return tool !== "inspect" && tool !== "edit" && tool !== "read" && !isNodeTool(tool);
}

/** Slits and nodes need a domain to lie in, and imported nodes follow no spacing. */
export function offersTool({ domain, nodes, analysis }: Setup, tool: ToolId): boolean {
  if (tool === "brush" && nodes.type === "given") return false;
  if (tool === "read") return domain.shapes.length > 0 && analysis.type !== "nodes";
  return domain.shapes.length > 0 || !(tool === "slit" || isNodeTool(tool));
}

export function chooseTool(tool: ToolId): void {
  if (!offersTool(useWorkbench.getState().setup, tool)) return;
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
  } else if (
    (state.setup.view.surface && !previous.setup.view.surface) ||
    !offersTool(state.setup, useCanvas.getState().tool)
  ) {
    useCanvas.setState({ tool: "inspect", sketch: [] });
  }
});
