import { temporal } from "zundo";
import { create } from "zustand";
import type { Setup } from "../../core/setup/setup.ts";
import { DEFAULT_PRESET, findPreset } from "../../presets/index.ts";

export type Theme = "light" | "dark";
export type PanelId = "domain" | "problem" | "nodes" | "method" | "solver";

/** A boundary part by its origin, which outlives the numbering of any one outline. */
export interface PartReference {
  shape: number;
  edge: number;
}

/** What undo restores. */
export interface HistoryEntry {
  /** Always one that `readSetup` accepts. A section that an edit leaves alone keeps its identity. */
  setup: Setup;
  /** Changes whenever a link, a file, an example or a blank sheet replaces the setup. */
  opening: number;
}

export interface WorkbenchState extends HistoryEntry {
  selectedShape?: number;
  selectedPart?: PartReference;
  /** Which of the inspection's rows is shown. */
  chosenRow: number;
  /** The node number of the stencil member under the pointer, on the canvas or in the inspector. */
  hoveredNode?: number;
  /** A new object for every request, so that the same place can be asked for twice. */
  flyRequest?: { point: number[] };
  panel: PanelId;
  theme: Theme;
}

const HISTORY_LIMIT = 200;

/** The setup that the step being recorded replaces. Subscribers may change the store meanwhile; that is no step. */
let replaced: Setup | undefined;

/** Read it freely; change `setup` only through `edit.ts`. */
export const useWorkbench = create<WorkbenchState>()(
  temporal(
    (): WorkbenchState => ({
      setup: findPreset(DEFAULT_PRESET),
      opening: 0,
      chosenRow: 0,
      panel: "problem",
      theme: "light",
    }),
    {
      limit: HISTORY_LIMIT,
      partialize: ({ setup, opening }): HistoryEntry => ({ setup, opening }),
      equality: (past) => past.setup !== replaced,
    },
  ),
);

/** The only change that undo history records. */
export function setUndoably(change: Partial<WorkbenchState>): void {
  replaced = useWorkbench.getState().setup;
  try {
    useWorkbench.setState(change);
  } finally {
    replaced = undefined;
  }
}

export function selectShape(selectedShape: number | undefined): void {
  useWorkbench.setState({ selectedShape });
}

export function selectPart(selectedPart: PartReference | undefined): void {
  useWorkbench.setState({ selectedPart });
}

export function chooseRow(chosenRow: number): void {
  useWorkbench.setState({ chosenRow });
}

export function hoverNode(hoveredNode: number | undefined): void {
  if (hoveredNode !== useWorkbench.getState().hoveredNode) useWorkbench.setState({ hoveredNode });
}

export function flyTo(point: number[]): void {
  useWorkbench.setState({ flyRequest: { point } });
}

export function showPanel(panel: PanelId): void {
  useWorkbench.setState({ panel });
}
