import type { ReactElement } from "react";
import { Dialog, Segmented } from "../controls/index.ts";
import { Share } from "../share/Share.tsx";
import { HistoryButtons } from "../shell/CommandButton.tsx";
import { ErrorBoundary } from "../shell/ErrorBoundary.tsx";
import { SolverLab } from "../solvers/SolverLab.tsx";
import { setView } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { QrView } from "./QrView.tsx";
import { StencilLab } from "./StencilLab.tsx";
import "./labs.css";

const LABS = [
  { id: "stencil", label: "Stencil lab", advice: "One stencil alone: move its nodes and watch the weights." },
  { id: "qr", label: "QR view", advice: "Three ways to the same Q and R, which round-off tells apart." },
  { id: "solver", label: "Solver lab", advice: "Several solvers on your own setup's matrix." },
] as const;

export function Labs(): ReactElement {
  const open = useWorkbench((state) => state.setup.view.lab);
  const { id, advice } = LABS.find((lab) => lab.id === open) ?? LABS[0];
  return (
    <Dialog title="Labs" summary={advice} className="labs" onClose={() => setView({ lab: undefined })}>
      <div className="labs-bar">
        <Segmented label="Lab" value={id} options={LABS} onChange={(lab) => setView({ lab })} />
        <HistoryButtons />
        <Share />
      </div>
      <ErrorBoundary key={id} name="The lab">
        {id === "qr" ? <QrView /> : id === "solver" ? <SolverLab /> : <StencilLab />}
      </ErrorBoundary>
    </Dialog>
  );
}
