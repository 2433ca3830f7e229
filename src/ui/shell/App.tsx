import type { ReactElement } from "react";
import { Inspector } from "../inspector/Inspector.tsx";
import { FileDrop } from "../share/FileDrop.tsx";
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
  return (
    <div className="app">
      <Header />
      <Sidebar />
      <main className="stage">
        <div className="stage-canvas">
          <ErrorBoundary name="The canvas">
            <DomainCanvas />
          </ErrorBoundary>
        </div>
        <ErrorBoundary name="The study">
          <Studies />
        </ErrorBoundary>
      </main>
      <aside className="inspector" aria-label="Inspector">
        <ErrorBoundary name="The inspector">
          <Inspector />
        </ErrorBoundary>
      </aside>
      <StatusBar />
      <Notices />
      <FileDrop />
    </div>
  );
}
