import {
  Brush,
  Circle,
  CircleDot,
  Crosshair,
  Ellipse,
  Lasso,
  type LucideIcon,
  MousePointer2,
  Pentagon,
  Ruler,
  Slash,
  Square,
} from "lucide-react";
import { BRUSHING } from "./brush-tool.ts";
import type { ToolId } from "./canvas-store.ts";
import { DRAWING_FREEHAND, DRAWING_POLYGON, DRAWING_SLIT, drawingSpan } from "./draw-tools.ts";
import { EDITING } from "./edit-tool.ts";
import type { Behaviour } from "./gesture.ts";
import { INSPECTING } from "./inspect-tool.ts";
import { EDITING_NODES } from "./node-tool.ts";
import { READING } from "./read-tool.ts";

export interface Tool extends Behaviour {
  label: string;
  icon: LucideIcon;
  shortcut: string;
  hint: string;
}

export const TOOLS: Readonly<Record<ToolId, Tool>> = {
  inspect: {
    label: "Inspect",
    icon: Crosshair,
    shortcut: "I",
    hint: "Click a node for its stencil, or the boundary for its condition. Drag to pan.",
    ...INSPECTING,
  },
  edit: {
    label: "Select and move",
    icon: MousePointer2,
    shortcut: "V",
    hint: "Drag a shape, a handle, or + for a new point. Delete removes; Esc ends editing.",
    ...EDITING,
  },
  read: {
    label: "Probes and cuts",
    icon: Ruler,
    shortcut: "M",
    hint: "Click for a probe, drag for a line cut. Drag one to move it, click to remove it.",
    ...READING,
  },
  polygon: {
    label: "Polygon",
    icon: Pentagon,
    shortcut: "P",
    hint: "Click each corner. To close, click the first, double-click or press Enter.",
    ...DRAWING_POLYGON,
  },
  rectangle: {
    label: "Rectangle",
    icon: Square,
    shortcut: "R",
    hint: "Drag from one corner to the opposite one. Hold Alt to draw off the grid.",
    ...drawingSpan("rectangle"),
  },
  circle: {
    label: "Circle",
    icon: Circle,
    shortcut: "C",
    hint: "Drag from the centre to the rim. Hold Alt to draw off the grid.",
    ...drawingSpan("circle"),
  },
  ellipse: {
    label: "Ellipse",
    icon: Ellipse,
    shortcut: "E",
    hint: "Drag from the centre, sideways for one radius and up for the other.",
    ...drawingSpan("ellipse"),
  },
  freehand: {
    label: "Freehand",
    icon: Lasso,
    shortcut: "F",
    hint: "Hold the button down and draw a loop. It is closed and smoothed on release.",
    ...DRAWING_FREEHAND,
  },
  slit: {
    label: "Slit",
    icon: Slash,
    shortcut: "S",
    hint: "Drag for a straight cut, or click each point and then press Enter.",
    ...DRAWING_SLIT,
  },
  node: {
    label: "Edit nodes",
    icon: CircleDot,
    shortcut: "N",
    hint: "Drag a node, or click a gap to add one. Alt-click or Delete removes one.",
    ...EDITING_NODES,
  },
  brush: {
    label: "Spacing brush",
    icon: Brush,
    shortcut: "B",
    hint: "Paint where the spacing should be halved or doubled. Hold Space to pan.",
    ...BRUSHING,
  },
};

export const TOOL_IDS = Object.keys(TOOLS) as ToolId[];
