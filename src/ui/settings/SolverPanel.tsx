import { FlaskConical } from "lucide-react";
import { Fragment, type ReactElement } from "react";
import type { SolverFacts, StageSeconds } from "../../core/run/results.ts";
import { SOLVERS } from "../../core/solve/solvers.ts";
import { Button, FailureAt, Quantity, Section } from "../controls/index.ts";
import { MatrixInstrument } from "../matrix/MatrixInstrument.tsx";
import { STAGE_IDS, STAGES, showSeconds } from "../shell/stages.ts";
import { SolverHistory } from "../solvers/SolverHistory.tsx";
import { setView } from "../state/edit.ts";
import { useResults } from "../state/results.ts";
import { Iteration } from "./Iteration.tsx";
import { ChoiceControl, FoldedSettings, MainSettings } from "./SettingControls.tsx";

function SystemFacts({ facts }: { facts: SolverFacts }): ReactElement {
  const { label, unknowns, nonZeros, factorNonZeros, residual, condition, equations, misfit } = facts;
  return (
    <Section title="Linear system">
      <dl className="facts">
        <dt>Solved by</dt>
        <dd>{label}</dd>
        <dt>Unknowns, with ghosts</dt>
        <dd>{unknowns.toLocaleString("en-US")}</dd>
        {equations !== undefined && (
          <>
            <dt>Equations</dt>
            <dd>{equations.toLocaleString("en-US")}</dd>
          </>
        )}
        <dt>Entries in the matrix</dt>
        <dd>{nonZeros.toLocaleString("en-US")}</dd>
        <dt>Entries in its factors</dt>
        <dd>{factorNonZeros.toLocaleString("en-US")}</dd>
        <dt>Backward error</dt>
        <dd>
          <Quantity value={residual} digits={2} />
        </dd>
        {misfit !== undefined && (
          <>
            <dt>Least-squares residual</dt>
            <dd>
              <Quantity value={misfit} digits={2} />
            </dd>
          </>
        )}
        {condition !== undefined && (
          <>
            <dt>Condition number</dt>
            <dd>
              <Quantity value={condition} digits={2} />
            </dd>
          </>
        )}
      </dl>
      {facts.fallback && <p>{facts.fallback}</p>}
      <p className="help">
        The backward error says how well the linear system is solved, not how well it stands for the equation.
      </p>
      <MatrixInstrument />
    </Section>
  );
}

function Times({ seconds }: { seconds: StageSeconds }): ReactElement {
  return (
    <Section title="Time">
      <dl className="facts">
        {STAGE_IDS.map((id) => (
          <Fragment key={id}>
            <dt>{STAGES[id].label}</dt>
            <dd>{showSeconds(seconds[id])}</dd>
          </Fragment>
        ))}
        <dt>Total</dt>
        <dd>{showSeconds(seconds.total)}</dd>
      </dl>
      <p className="help">A stage that the last edit left alone is reused, and takes no time.</p>
    </Section>
  );
}

export function SolverPanel(): ReactElement {
  const snapshot = useResults((results) => results.latest?.snapshot);
  const lab = (
    <Button
      variant="quiet"
      icon={FlaskConical}
      title="Compare solvers on this matrix"
      onClick={() => setView({ lab: "solver" })}
    >
      Solver lab
    </Button>
  );
  return (
    <>
      <Iteration />
      <Section title="Linear solver" aside={lab}>
        <ChoiceControl section="solver" settingKey="type" label="Solver" options={SOLVERS} />
        <FailureAt path={["solver"]} exactly />
        <MainSettings section="solver" table={SOLVERS} />
        {!snapshot?.solver && <p>There is no solved system to describe.</p>}
      </Section>
      <FoldedSettings section="solver" table={SOLVERS} />
      {snapshot?.solver?.history && <SolverHistory history={snapshot.solver.history} />}
      {snapshot?.solver && <SystemFacts facts={snapshot.solver} />}
      {snapshot?.report && <Times seconds={snapshot.report.seconds} />}
    </>
  );
}
