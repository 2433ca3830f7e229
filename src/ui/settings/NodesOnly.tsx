import type { ReactElement } from "react";
import { familyOf } from "../../core/geometry/shapes.ts";
import { isModal } from "../../core/setup/analysis.ts";
import type { Analysis } from "../../core/setup/setup.ts";
import { Button, FailureAt, Message, Switch } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";

const SURFACE_NOTE = "A closed surface takes nodes, but no equation.";

/** Equations that hold lambda need their own analysis back. */
let modal: { analysis: Analysis; equations: string } | undefined;

function setNodesOnly(nodesOnly: boolean): void {
  edit((draft) => {
    const equations = String(draft.problem.equations);
    if (nodesOnly) modal = isModal(draft) ? { analysis: draft.analysis, equations } : undefined;
    const earlier = modal?.equations === equations ? modal.analysis : undefined;
    draft.analysis = nodesOnly ? { type: "nodes" } : (earlier ?? { type: "steady" });
  });
}

function useAnalysis(): { nodesOnly: boolean; isSurface: boolean } {
  const nodesOnly = useWorkbench((state) => state.setup.analysis.type === "nodes");
  const isSurface = useWorkbench((state) => familyOf(state.setup.domain) === "surface");
  return { nodesOnly, isSurface };
}

export function NodesOnlySwitch(): ReactElement {
  const { nodesOnly, isSurface } = useAnalysis();
  return (
    <div className="section">
      <Switch
        label="Place nodes only, and solve nothing"
        checked={nodesOnly}
        disabled={isSurface && nodesOnly}
        onChange={setNodesOnly}
      />
      {isSurface && <p className="help">{SURFACE_NOTE}</p>}
      <FailureAt path={["analysis"]} />
    </div>
  );
}

/** Heads a panel whose settings have no effect while nothing is solved. */
export function NodesOnlyNote(): ReactElement | null {
  const { nodesOnly, isSurface } = useAnalysis();
  if (!nodesOnly) return null;
  return (
    <div className="section">
      <Message tone="info" message="This setup only places nodes." hint={isSurface ? SURFACE_NOTE : undefined}>
        {!isSurface && <Button onClick={() => setNodesOnly(false)}>Solve the problem too</Button>}
      </Message>
    </div>
  );
}
