import { Plus, X } from "lucide-react";
import { type ReactElement, useCallback, useState } from "react";
import type { Outcome } from "../../core/run/results.ts";
import type { Trial } from "../../core/run/solver-trial.ts";
import { MOST_LAB_SOLVERS } from "../../core/setup/lab.ts";
import type { SolverOptions } from "../../core/solve/solvers.ts";
import type { ChartStyle } from "../../view/charts/chart-style.ts";
import { linesFigure } from "../../view/charts/lines-figure.ts";
import { residualsChart } from "../../view/charts/residual-chart.ts";
import { Button, IconButton, Message, Quantity, Segmented } from "../controls/index.ts";
import { changeLab } from "../labs/lab-edits.ts";
import { showSeconds } from "../shell/stages.ts";
import { edit } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { ChartView } from "../study/ChartView.tsx";
import { labSolvers, solverDetails, solverName } from "./lab-solvers.ts";
import { SolverControls } from "./SolverControls.tsx";
import { showBytes } from "./SolverHistory.tsx";
import { useJobs } from "./use-jobs.ts";

const AXES = [
  { id: "steps", label: "Against steps" },
  { id: "time", label: "Against time" },
] as const;

/** As `curveColour` has them. */
const CURVE_COLOURS = ["--series-1", "--series-3", "--series-2", "--error", "--text"];
/** As `SYMBOLS` has them. */
const MARKS = "●■◆▲✚";

function Swatch({ index, isPoint }: { index: number; isPoint: boolean }): ReactElement {
  const color = `var(${CURVE_COLOURS[index % CURVE_COLOURS.length]})`;
  const borderTop = `3px ${index < CURVE_COLOURS.length ? "solid" : "dotted"}`;
  return isPoint ? <i style={{ color }}>{MARKS[index % MARKS.length]}</i> : <i style={{ color, borderTop }} />;
}

function Figures({ outcome }: { outcome?: Outcome<Trial> }): ReactElement {
  if (!outcome?.value) {
    return (
      <td colSpan={5} className="help">
        {outcome ? "Failed" : "Waiting…"}
      </td>
    );
  }
  const { setupSeconds, solveSeconds, steps, monitored, bytes, residual } = outcome.value.history;
  return (
    <>
      <td>{showSeconds(setupSeconds)}</td>
      <td>{showSeconds(solveSeconds)}</td>
      <td>{monitored.length > 0 ? steps.toLocaleString("en-US") : "–"}</td>
      <td>{showBytes(bytes)}</td>
      <td data-failed={outcome.value.failure && ""}>
        {outcome.value.failure && "not converged, "}
        <Quantity value={residual} digits={2} />
      </td>
    </>
  );
}

/** Several solvers on the setup's system: their residuals on one plot, and what each took. */
export function Race(): ReactElement {
  const setup = useWorkbench((state) => state.setup);
  const solvers = labSolvers(setup);
  const against = setup.lab?.against ?? "steps";
  const [picked, setPicked] = useState(0);
  const chosen = Math.min(picked, solvers.length - 1);
  const outcomes = useJobs(setup, solvers, (api, solver: SolverOptions) => api.solverTrial({ ...setup, solver }));
  const figure = useCallback(
    (style: ChartStyle) => {
      const { data, layout } = linesFigure(
        residualsChart(
          outcomes.map((outcome) => outcome?.value?.history),
          against,
        ),
        style,
      );
      return { data, layout: { ...layout, showlegend: false, margin: { ...layout.margin, t: 6 } } };
    },
    [outcomes, against],
  );
  const failure = outcomes[chosen]?.failure ?? outcomes[chosen]?.value?.failure;
  const isInUse = JSON.stringify(solvers[chosen]) === JSON.stringify(setup.solver);
  function add(): void {
    changeLab({ solvers: [...solvers, solvers[chosen]] });
    setPicked(solvers.length);
  }
  return (
    <>
      <div className="lab-side">
        <SolverControls
          title={`Solver ${chosen + 1} of ${solvers.length}`}
          options={solvers[chosen]}
          onChange={(options) => changeLab({ solvers: solvers.map((other, i) => (i === chosen ? options : other)) })}
        />
      </div>
      <div className="solver-results" data-busy={outcomes.includes(undefined) ? "" : undefined}>
        <div className="solver-tools">
          <Segmented
            label="Horizontal axis"
            value={against}
            options={AXES}
            onChange={(id) => changeLab({ against: id })}
          />
          <span />
          <Button icon={Plus} disabled={solvers.length >= MOST_LAB_SOLVERS} onClick={add}>
            Add a solver
          </Button>
          <Button
            disabled={isInUse || outcomes[chosen]?.failure !== undefined}
            onClick={() => edit((draft) => ({ ...draft, solver: solvers[chosen] }))}
          >
            {`Use solver ${chosen + 1} for the setup`}
          </Button>
        </div>
        {failure && <Message message={failure.message} hint={failure.hint} />}
        {!outcomes.every((outcome) => outcome?.failure) && (
          <ChartView className="solver-chart" label="The residual of each solver" figure={figure} />
        )}
        <table className="table solver-table" aria-label="Solvers">
          <thead>
            <tr>
              <th>Click a solver to change it</th>
              <th>Set-up</th>
              <th>Solve</th>
              <th>Steps</th>
              <th title="The preconditioner or the factors, and the iteration's vectors">Memory</th>
              <th title="As a share of the first, with every row scaled to one size. A solver may end above its tolerance where only round-off is left.">
                True residual
              </th>
              <td />
            </tr>
          </thead>
          <tbody>
            {solvers.map((solver, i) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: a solver is known by its place, and two may be equal
              <tr key={i} data-chosen={i === chosen ? "" : undefined}>
                <td>
                  <button
                    type="button"
                    className="solver-name"
                    aria-pressed={i === chosen}
                    onClick={() => setPicked(i)}
                  >
                    <Swatch index={i} isPoint={outcomes[i]?.value?.history.monitored.length === 0} />
                    {solverName(solver)} <span className="help">{solverDetails(setup, solver)}</span>
                  </button>
                </td>
                <Figures outcome={outcomes[i]} />
                <td>
                  <IconButton
                    label={`Remove solver ${i + 1}`}
                    icon={X}
                    disabled={solvers.length === 1}
                    onClick={() => changeLab({ solvers: solvers.filter((_, other) => other !== i) })}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
