import type { ReactElement } from "react";
import { ComparePanel } from "../compare/ComparePanel.tsx";
import { CompareStage } from "../compare/CompareStage.tsx";
import { Inspector } from "../inspector/Inspector.tsx";
import { BandPanel, ModeGallery } from "../modes/Modes.tsx";
import { CutChart } from "../reading/CutChart.tsx";
import { FileDrop } from "../share/FileDrop.tsx";
import { useDimension } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { Studies } from "../study/Studies.tsx";
import { DomainCanvas } from "./DomainCanvas.tsx";
import { ErrorBoundary } from "./ErrorBoundary.tsx";
import { Header } from "./Header.tsx";
import { Notices } from "./Notices.tsx";
import { Sidebar } from "./Sidebar.tsx";
import { StatusBar } from "./StatusBar.tsx";
import "./shell.css";
import "./status.css";

export function App(): ReactElement {
  const isComparing = useWorkbench(({ setup }) => setup.compare !== undefined);
  // A solid keeps its own view, and its variants are compared by their numbers.
  const isSideBySide = useDimension() < 3 && isComparing;
  return (
    <div className="app">
      <Header />
      <Sidebar />
      <main className="stage">
        <div className="stage-canvas">
          <ErrorBoundary name="The canvas">{isSideBySide ? <CompareStage /> : <DomainCanvas />}</ErrorBoundary>
        </div>
        <ErrorBoundary name="The mode gallery">
          <ModeGallery />
        </ErrorBoundary>
        <ErrorBoundary name="The study">
          <Studies />
        </ErrorBoundary>
      </main>
      <aside className="inspector" aria-label="Inspector">
        <ErrorBoundary name="The inspector">
          {isComparing && <ComparePanel />}
          <BandPanel />
          {!isSideBySide && <CutChart />}
          {!isSideBySide && <Inspector />}
        </ErrorBoundary>
      </aside>
      <StatusBar />
      <Notices />
      <FileDrop />
    </div>
  );
}
