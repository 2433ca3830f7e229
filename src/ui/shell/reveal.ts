import type { Diagnostic } from "../../core/base/diagnostic.ts";
import { flyTo, type PanelId, showPanel } from "../state/store.ts";

const PANEL_OF_SECTION = new Map<unknown, PanelId>([
  ["domain", "domain"],
  ["problem", "problem"],
  ["parameters", "problem"],
  ["probes", "problem"],
  ["cuts", "problem"],
  ["integrals", "problem"],
  ["nodes", "nodes"],
  ["analysis", "nodes"],
  ["method", "method"],
  ["solver", "solver"],
  ["iteration", "solver"],
]);

/** The panel that holds the control that a diagnostic names. */
export function panelOf(diagnostic: Diagnostic | undefined): PanelId | undefined {
  const [section, key] = diagnostic?.path ?? [];
  if (section !== "analysis" || key === undefined) return PANEL_OF_SECTION.get(section);
  return key === "initial" ? "solver" : "problem";
}

export function hasPlace(diagnostic: Diagnostic): boolean {
  return diagnostic.at !== undefined || panelOf(diagnostic) !== undefined;
}

/** Brings a diagnostic's places on screen: its point on the canvas, and its control. */
export function reveal(diagnostic: Diagnostic): void {
  const panel = panelOf(diagnostic);
  if (diagnostic.at) flyTo(diagnostic.at);
  if (!panel) return;
  showPanel(panel);
  requestAnimationFrame(() => document.querySelector(".panel .message-error")?.scrollIntoView({ block: "nearest" }));
}
