import { type ReactElement, type ReactNode, useState } from "react";
import type { Outcome } from "../../core/run/results.ts";
import { MOST_LAB_SOLVERS } from "../../core/setup/lab.ts";
import { SCHWARZ } from "../../core/solve/schwarz-solver.ts";
import type { SolverOptions } from "../../core/solve/solvers.ts";
import { Message, Segmented, Switch } from "../controls/index.ts";
import { changeLab } from "../labs/lab-edits.ts";
import { PatternPicture } from "../matrix/PatternView.tsx";
import { useWorkbench } from "../state/store.ts";
import { SubdomainView } from "../subdomains/SubdomainView.tsx";
import { completeSolver, labSolvers } from "./lab-solvers.ts";
import { MosaicView } from "./MosaicView.tsx";
import { Race } from "./Race.tsx";
import { SolverControls } from "./SolverControls.tsx";
import { useJobs } from "./use-jobs.ts";
import "./solvers.css";

function Awaited<Value>({
  outcome,
  children,
}: {
  outcome?: Outcome<Value>;
  children: (value: Value) => ReactNode;
}): ReactNode {
  if (!outcome) return <p className="help">Computing…</p>;
  const { failure } = outcome;
  return failure ? <Message message={failure.message} hint={failure.hint} /> : children(outcome.value);
}

/** The first of the lab's solvers that `fits`, and a way to change it. If none does, a change adds one. */
function useLabSolver(
  fits: (options: SolverOptions) => boolean,
  fallback: SolverOptions,
): [SolverOptions, (options: SolverOptions) => void] {
  const setup = useWorkbench((state) => state.setup);
  const solvers = labSolvers(setup);
  const found = solvers.findIndex(fits);
  const place = found < 0 ? Math.min(solvers.length, MOST_LAB_SOLVERS - 1) : found;
  const options = solvers[found] ?? (fits(setup.solver) ? setup.solver : completeSolver(setup, fallback));
  return [
    options,
    (changed) => changeLab({ solvers: [...solvers.slice(0, place), changed, ...solvers.slice(place + 1)] }),
  ];
}

function Ordering(): ReactElement {
  const setup = useWorkbench((state) => state.setup);
  const [outcome] = useJobs(setup, ["ordering"], (api) => api.reordering(setup));
  const text = (count: number): string => count.toLocaleString("en-US");
  return (
    <div className="solver-results solver-orders">
      <Awaited outcome={outcome}>
        {({ before, after, envelope, fill }) => (
          <>
            <section aria-label="Before reordering">
              <h3>As assembled</h3>
              <p className="help">
                Wall nodes, then interior nodes along a space-filling curve, then ghosts: {text(before.nonZeros)}{" "}
                entries in {text(before.rows)} rows. Red is positive, and blue negative. A band solver would fill{" "}
                <b>{text(envelope)}</b>.
              </p>
              <PatternPicture pattern={before} />
            </section>
            <section aria-label="After reordering">
              <h3>In nested-dissection order</h3>
              <p className="help">
                Given values, then two halves that do not touch, then what separates them; and so on within each half.
                The factors hold <b>{text(fill)}</b>.
              </p>
              <PatternPicture pattern={after} />
            </section>
          </>
        )}
      </Awaited>
    </div>
  );
}

function Blocks(): ReactElement {
  const setup = useWorkbench((state) => state.setup);
  const preconditioner = "hierarchical";
  const [solver, change] = useLabSolver((options) => options.preconditioner === preconditioner, {
    type: "bicgstab",
    preconditioner,
  });
  const [outcome] = useJobs(setup, [solver], (api) => api.mosaic({ ...setup, solver }));
  return (
    <>
      <div className="lab-side">
        <SolverControls
          title="Hierarchical LU"
          options={solver}
          only={["truncation", "leaf", "source"]}
          onChange={change}
        />
      </div>
      <div className="solver-results">
        <Awaited outcome={outcome}>{(mosaic) => <MosaicView mosaic={mosaic} />}</Awaited>
      </div>
    </>
  );
}

const SCHWARZ_KEYS = SCHWARZ.settings.map(({ key }) => key);

function Subdomains(): ReactElement {
  const setup = useWorkbench((state) => state.setup);
  const [solver, change] = useLabSolver((options) => options.subdomains !== undefined, { type: "schwarz" });
  const [outcome] = useJobs(setup, [solver], (api) => api.subdomains({ ...setup, solver }));
  // The last picture stays up while a slider moves.
  const [shown, setShown] = useState(outcome);
  if (outcome && outcome !== shown) setShown(outcome);
  const accelerate = (isOn: boolean): void =>
    change(completeSolver(setup, { ...solver, type: isOn ? "gmres" : "schwarz", preconditioner: "schwarz" }));
  return (
    <>
      <div className="lab-side">
        <SolverControls title="Overlapping Schwarz" options={solver} only={SCHWARZ_KEYS} onChange={change} />
      </div>
      <div className="solver-results">
        <Switch label="Accelerate by a Krylov method" checked={solver.type !== "schwarz"} onChange={accelerate} />
        <Awaited outcome={shown}>{(trial) => <SubdomainView trial={trial} isOutdated={!outcome} />}</Awaited>
      </div>
    </>
  );
}

const TABS = [
  { id: "residuals", label: "Residuals", View: Race },
  { id: "ordering", label: "Reordering", View: Ordering },
  { id: "mosaic", label: "Block mosaic", View: Blocks },
  { id: "subdomains", label: "Subdomains", View: Subdomains },
] as const;

export function SolverLab(): ReactElement {
  const tab = useWorkbench((state) => state.setup.lab?.tab);
  const { id, View } = TABS.find((entry) => entry.id === tab) ?? TABS[0];
  return (
    <div className="lab lab-solver" data-testid="solver-lab">
      <div className="solver-tabs">
        <Segmented label="View" value={id} options={TABS} onChange={(next) => changeLab({ tab: next })} />
      </div>
      <View />
    </div>
  );
}
