import { Tabs } from "radix-ui";
import type { ComponentType, ReactElement } from "react";
import { DomainPanel } from "../domain/DomainPanel.tsx";
import { ProblemPanel } from "../problem/ProblemPanel.tsx";
import { MethodPanel } from "../settings/MethodPanel.tsx";
import { NodesPanel } from "../settings/NodesPanel.tsx";
import { SolverPanel } from "../settings/SolverPanel.tsx";
import { useResults } from "../state/results.ts";
import { type PanelId, showPanel, useWorkbench } from "../state/store.ts";
import { ErrorBoundary } from "./ErrorBoundary.tsx";
import { panelOf } from "./reveal.ts";

const PANELS: { id: PanelId; label: string; Content: ComponentType }[] = [
  { id: "domain", label: "Domain", Content: DomainPanel },
  { id: "problem", label: "Problem", Content: ProblemPanel },
  { id: "nodes", label: "Nodes", Content: NodesPanel },
  { id: "method", label: "Method", Content: MethodPanel },
  { id: "solver", label: "Solver", Content: SolverPanel },
];

export function Sidebar(): ReactElement {
  const panel = useWorkbench((state) => state.panel);
  const opening = useWorkbench((state) => state.opening);
  const failing = useResults((results) => panelOf(results.latest?.snapshot.failure));
  return (
    <Tabs.Root asChild value={panel} onValueChange={(id) => showPanel(id as PanelId)}>
      <aside className="sidebar" aria-label="Setup">
        <Tabs.List className="sidebar-tabs" aria-label="Panels">
          {PANELS.map(({ id, label }) => (
            <Tabs.Trigger key={id} value={id} data-failing={id === failing ? "" : undefined}>
              {label}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {PANELS.map(({ id, label, Content }) => (
          <Tabs.Content key={id} value={id} className="panel" tabIndex={-1}>
            <ErrorBoundary name={`The ${label} panel`}>
              <Content key={opening} />
            </ErrorBoundary>
          </Tabs.Content>
        ))}
      </aside>
    </Tabs.Root>
  );
}
