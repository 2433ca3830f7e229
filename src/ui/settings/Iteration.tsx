import { type ReactElement, useCallback } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import { typesetName } from "../../core/formula/index.ts";
import type { IterationStep } from "../../core/run/results.ts";
import {
  type Continuation,
  DEFAULT_ITERATION,
  ITERATIONS,
  MOST_CONTINUATION_STEPS,
} from "../../core/solve/iterations.ts";
import type { ChartStyle } from "../../view/charts/chart-style.ts";
import { historyChart } from "../../view/charts/history-chart.ts";
import { linesFigure } from "../../view/charts/lines-figure.ts";
import { FailureAt, Field, Fold, FormulaField, NumberField, Section, Select } from "../controls/index.ts";
import { entryAt, unlessEmpty, withEntry, withoutEntry } from "../problem/records.ts";
import { edit } from "../state/edit.ts";
import { useFailureAt, useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { ChartView } from "../study/ChartView.tsx";
import { ChoiceControl, FoldedSettings, MainSettings } from "./SettingControls.tsx";
import "./iteration.css";

/** No parameter can have this name. */
const NONE = "-";

function setContinuation(continuation: Continuation | undefined): void {
  edit((draft) => {
    draft.iteration = { ...(draft.iteration ?? DEFAULT_ITERATION), continuation };
  });
}

function ContinuationControls(): ReactElement {
  const continuation = useWorkbench((state) => state.setup.iteration?.continuation);
  const parameters = useWorkbench((state) => state.setup.parameters);
  const names = new Set([...Object.keys(parameters), ...(continuation ? [continuation.parameter] : [])]);
  const options = [{ id: NONE, label: "None" }, ...[...names].map((id) => ({ id, label: id }))];
  function choose(parameter: string): void {
    const given = entryAt(parameters, parameter);
    const from = typeof given === "object" ? (given.min ?? 0) : 0;
    setContinuation(parameter === NONE ? undefined : { steps: 5, ...continuation, parameter, from });
  }
  return (
    <Field
      label="Continuation in"
      path={["iteration", "continuation"]}
      help="Starts where a parameter makes the problem easy, and steps to its value."
    >
      <Select
        label="Continuation parameter"
        value={continuation?.parameter ?? NONE}
        options={options}
        onChange={choose}
      />
      {continuation && (
        <div className="parameter-range">
          from
          <NumberField
            label="Continuation starts from"
            value={continuation.from}
            onChange={(from) => setContinuation({ ...continuation, from })}
          />
          in
          <NumberField
            label="Continuation steps"
            integer
            min={1}
            max={MOST_CONTINUATION_STEPS}
            value={continuation.steps}
            onChange={(steps) => setContinuation({ ...continuation, steps })}
          />
          steps
        </div>
      )}
    </Field>
  );
}

function setGuess(field: string, text: string): void {
  edit(({ analysis }) => {
    analysis.initial = unlessEmpty(
      text ? withEntry(analysis.initial, field, text) : withoutEntry(analysis.initial, field),
    );
  });
}

function FirstGuess(): ReactElement {
  const fields = useWorkbench((state) => state.setup.problem.fields);
  const initial = useWorkbench((state) => state.setup.analysis.initial);
  const failure = useFailureAt(["analysis", "initial"]);
  return (
    <Fold title="First guess" summary={initial ? "given" : "automatic"} reveal={failure !== undefined}>
      {[...new Set([...fields, ...Object.keys(initial ?? {})])].map((field) => (
        <FormulaField
          key={field}
          label={`First guess for ${field}`}
          place="exact"
          path={["analysis", "initial", field]}
          prefix={`${typesetName(field)} =`}
          placeholder={`${field}, as a formula in the coordinates`}
          optional
          value={entryAt(initial, field) ?? ""}
          onChange={(text) => setGuess(field, text)}
        />
      ))}
      <p className="help">Where a problem has several solutions, the guess decides which one is found.</p>
    </Fold>
  );
}

function History({ history, converged }: { history: IterationStep[]; converged: boolean }): ReactElement {
  const figure = useCallback((style: ChartStyle) => linesFigure(historyChart(history), style), [history]);
  const shortened = history.filter(({ taken }) => taken < 1).length;
  const steps = countOf(history.length, "step");
  return (
    <>
      <p data-testid="iteration-verdict">
        {converged ? `Converged in ${steps}` : `Not converged after ${steps}`}
        {shortened > 0 && shortened < history.length - 1 && `, ${shortened} of them shortened`}.
      </p>
      <ChartView className="history-plot" label="Residual and update against the step" figure={figure} />
    </>
  );
}

/** Shown for a nonlinear problem, and for as long as a setting here stands in the way of any other. */
export function Iteration(): ReactElement | null {
  const snapshot = useResults((results) => results.latest?.snapshot);
  const wasNonlinear = useResults((results) => results.lastGood?.snapshot.history !== undefined);
  const failure = useFailureAt(["iteration"]);
  const history = snapshot?.history;
  if (!history && !failure && !(snapshot?.failure && wasNonlinear)) return null;
  return (
    <>
      <Section title="Nonlinear iteration">
        {history && history.length > 0 && <History history={history} converged={!snapshot.failure} />}
        <FailureAt path={["iteration"]} exactly />
        <ChoiceControl section="iteration" settingKey="type" label="Iteration" options={ITERATIONS} />
        <MainSettings section="iteration" table={ITERATIONS} />
        <ContinuationControls />
      </Section>
      <FirstGuess />
      <FoldedSettings section="iteration" table={ITERATIONS} />
    </>
  );
}
