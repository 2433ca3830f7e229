import type { ReactElement } from "react";
import { isModal, MOST_MODES, MOST_STEPS } from "../../core/setup/analysis.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { FailureAt, NumberField, Segmented, TextField } from "../controls/index.ts";
import { parseNumber, showNumber } from "../controls/numbers.ts";
import { edit } from "../state/edit.ts";
import { notify } from "../state/notices.ts";
import { useDimension } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { asEigenproblem, asSteadyProblem } from "./eigen-edits.ts";
import { entryAt } from "./records.ts";

const ANALYSES = [
  { id: "steady", label: "Solve", advice: "Find the field that meets the equation and its conditions." },
  { id: "eigen", label: "Eigenvalues", advice: "Find the values of lambda at which the equation has a mode." },
  {
    id: "interpolation",
    label: "Interpolate",
    advice: "Fit a formula or imported values at the nodes, and see the error between them.",
  },
] as const;

const WAVES = [
  { id: "eigen", label: "Periodic modes", advice: "Those that repeat from cell to cell." },
  { id: "bands", label: "Band diagram", advice: "Bloch waves, along a path of wavevectors." },
] as const;

type Kind = (typeof ANALYSES)[number]["id"];

/** By dimension. */
const SUGGESTIONS = ["atan(5*x)", "sin(2*x + 0.3)*cos(3*y)"];

/** `problem.exact` is the exact solution in one analysis and the function in the other. This is the one not in use. */
let aside: { opening: number; exact: Setup["problem"]["exact"] } | undefined;
/** The problem before the last switch to or from eigenvalues, which comes back if what it became is still unchanged. */
let rewritten: { before: Setup; became: string } | undefined;

/** The setup with its equations rewritten for eigenvalues, or for a source again. */
function crossed(setup: Setup): Setup {
  const toModes = !isModal(setup);
  const isReturn = rewritten?.became === JSON.stringify(setup.problem) && isModal(rewritten.before) === toModes;
  const earlier = isReturn ? rewritten?.before : undefined;
  const problem = earlier?.problem ?? (toModes ? asEigenproblem : asSteadyProblem)(setup);
  const type = toModes ? "eigen" : "steady";
  return { ...setup, problem, analysis: toModes && earlier ? earlier.analysis : { type } };
}

/** With the exact solution that suits solving or interpolating. */
function withExactFor(setup: Setup, type: Kind, known: typeof aside, suggestion: string): Setup {
  const { fields, exact, manufacture } = setup.problem;
  // A manufactured problem has any function as its solution.
  const other = manufacture ? exact : known?.exact;
  const filled = fields.map((field) => [field, entryAt(other, field) || entryAt(exact, field) || suggestion]);
  const kept = Object.entries(other ?? {}).filter(([field]) => fields.includes(field));
  const entries = type === "steady" ? kept : filled;
  const problem = { ...setup.problem, exact: entries.length > 0 ? Object.fromEntries(entries) : undefined };
  return { ...setup, problem, analysis: { type } };
}

function offerAsExact(exact: Setup["problem"]["exact"]): void {
  const keep = (): void =>
    edit(({ problem }) => {
      problem.exact = exact;
    });
  notify({
    topic: "analysis",
    tone: "info",
    message: "The interpolated function is set aside, since it need not solve this equation.",
    action: { label: "It is the exact solution", run: keep },
  });
}

function choose(type: Kind, suggestion = ""): void {
  const { opening, setup } = useWorkbench.getState();
  const from = isModal(setup) ? "eigen" : setup.analysis.type;
  if (type === from) return;
  const known = aside?.opening === opening ? aside : undefined;
  const crosses = from === "eigen" || type === "eigen";
  edit((draft) => {
    const plain = from === "eigen" ? crossed(draft) : draft;
    if (from !== "interpolation" && type !== "interpolation") return type === "eigen" ? crossed(plain) : plain;
    aside = { opening, exact: plain.problem.exact };
    return type === "eigen" ? crossed(plain) : withExactFor(plain, type, known, suggestion);
  });
  const isPlainSwitch = crosses && from !== "interpolation" && type !== "interpolation";
  if (isPlainSwitch) rewritten = { before: setup, became: JSON.stringify(useWorkbench.getState().setup.problem) };
  const { exact, manufacture } = setup.problem;
  if (from === "interpolation" && type === "steady" && !manufacture && !known && exact) offerAsExact(exact);
}

function change(settings: Partial<Setup["analysis"]>): void {
  edit((draft) => ({ ...draft, analysis: { ...draft.analysis, ...settings } }));
}

function setTarget(text: string): string | undefined {
  const target = parseNumber(text);
  if (text !== "" && target === undefined) return "Type a number, or nothing for the first eigenvalues.";
  change({ target });
  return undefined;
}

function ModeSettings(): ReactElement {
  const { type, count, target, steps } = useWorkbench((state) => state.setup.analysis);
  const isPeriodic = useWorkbench((state) => Boolean(state.setup.domain.periodic?.length));
  const isBands = type === "bands";
  return (
    <>
      {(isPeriodic || isBands) && (
        <Segmented label="Waves" value={type} options={WAVES} onChange={(chosen) => change({ type: chosen })} />
      )}
      <div className="mode-settings">
        <span aria-hidden>Count</span>
        <NumberField
          label="Count of eigenvalues"
          integer
          min={1}
          max={MOST_MODES}
          value={count}
          onChange={(value) => change({ count: value })}
        />
        <span aria-hidden>{isBands ? "Steps a leg" : "Near"}</span>
        {isBands ? (
          <NumberField
            label="Steps a leg"
            integer
            min={1}
            max={MOST_STEPS}
            value={steps}
            onChange={(value) => change({ steps: value })}
          />
        ) : (
          <TextField
            label="Near the eigenvalue"
            className="number-field"
            placeholder="the first"
            value={target === undefined ? "" : showNumber(target)}
            onCommit={setTarget}
          />
        )}
      </div>
    </>
  );
}

export function AnalysisChoice(): ReactElement | null {
  const type = useWorkbench(({ setup }) => (setup.analysis.type === "bands" ? "eigen" : setup.analysis.type));
  const suggestion = SUGGESTIONS.at(useDimension() - 1);
  if (type === "nodes") return null;
  const options = ANALYSES.filter(({ id }) => id !== "interpolation" || suggestion || id === type);
  return (
    <div className="section">
      <Segmented label="Analysis" value={type} options={options} onChange={(chosen) => choose(chosen, suggestion)} />
      {type === "eigen" && <ModeSettings />}
      <FailureAt path={["analysis"]} />
    </div>
  );
}
