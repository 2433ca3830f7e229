import { CircleCheck, CircleStop, PencilRuler, Play, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import type { CheckResult } from "../../../workers/checks.ts";
import type { PAPERS } from "../../presets/papers.ts";
import { Button, Message, Quantity } from "../controls/index.ts";
import { showSeconds } from "../shell/stages.ts";
import { type CheckState, checkKey, useChecks } from "./check-queue.ts";
import { PaperFigure } from "./PaperFigure.tsx";

type Row = CheckResult["rows"][number];

const SOURCES: Record<Row["source"], string> = {
  published: "Printed in the paper.",
  exact: "From a closed formula.",
  recomputed: "From an independent computation of the paper's case. The paper does not print it.",
};

function Verdict({ holds, children }: { holds: boolean; children: string }): ReactElement {
  return (
    <span className="verdict" data-tone={holds ? "success" : "warning"}>
      {holds ? <CircleCheck aria-hidden /> : <TriangleAlert aria-hidden />} {children}
    </span>
  );
}

/** An expected value keeps the digits that it was given with. */
function Value({ value, digits }: { value: number; digits: number }): ReactElement {
  if (Number.isInteger(value) && Math.abs(value) < 1e9)
    return <span>{value.toLocaleString("en-US").replace("-", "−")}</span>;
  return <Quantity value={value} digits={digits} />;
}

function digitsOf(value: number): number {
  return [1, 2, 3, 4, 5, 6, 7].find((digits) => Number(value.toPrecision(digits)) === value) ?? 5;
}

function Rows({ rows }: { rows: Row[] }): ReactElement {
  return (
    <table className="table check-rows" aria-label="Expected and computed values">
      <thead>
        <tr>
          {["Quantity", "Source", "Criterion", "Expected", "Computed", "Result"].map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ quantity, expected, source, computed, status, criterion, note }) => (
          <tr key={`${quantity} ${source} ${criterion} ${expected}`} data-status={status}>
            <td>
              {quantity}
              {note && <span className="help">{note}</span>}
            </td>
            <td>
              <span className="source" data-source={source} title={SOURCES[source]}>
                {source}
              </span>
            </td>
            <td>{criterion}</td>
            <td>
              <Value value={expected} digits={digitsOf(expected)} />
            </td>
            <td title={String(computed)}>
              <Value value={computed} digits={Math.max(3, digitsOf(expected))} />
            </td>
            <td>
              <Verdict holds={status === "holds"}>{status}</Verdict>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface CheckCardProps {
  paperId: string;
  entry: (typeof PAPERS)[number]["checks"][number];
  onRun: () => void;
  onCancel: () => void;
  onOpen: () => void;
}

function Activity({
  state,
  onRun,
  onCancel,
}: { state?: CheckState } & Pick<CheckCardProps, "onRun" | "onCancel">): ReactElement {
  if (state?.activity === "done") {
    const { rows } = state.result;
    const differing = rows.filter(({ status }) => status === "differs").length;
    return (
      <>
        <span className="help">{showSeconds(state.seconds)}</span>
        <Verdict holds={differing === 0}>
          {differing === 0 ? "holds" : `${differing} of ${rows.length} ${differing === 1 ? "differs" : "differ"}`}
        </Verdict>
      </>
    );
  }
  if (state?.activity === "running" || state?.activity === "waiting") {
    return (
      <>
        {state.activity === "running" ? (
          <progress aria-label="Progress" value={state.fraction} />
        ) : (
          <span className="help">Waiting</span>
        )}
        <Button icon={CircleStop} onClick={onCancel}>
          Cancel
        </Button>
      </>
    );
  }
  return (
    <>
      {state?.activity !== "failed" && <span className="help">{state ? "Cancelled" : "This one takes longer"}</span>}
      <Button variant="primary" icon={Play} onClick={onRun}>
        Run
      </Button>
    </>
  );
}

export function CheckCard({ paperId, entry, onRun, onCancel, onOpen }: CheckCardProps): ReactElement {
  const state = useChecks((checks) => checks[checkKey(paperId, entry.check)]);
  const result = state?.activity === "done" ? state.result : undefined;
  return (
    <section className="check" aria-label={entry.title} data-state={state?.activity}>
      <header>
        <h4>
          <span>{entry.check}</span> {entry.title}
        </h4>
        <Activity state={state} onRun={onRun} onCancel={onCancel} />
        <Button icon={PencilRuler} title="Replaces the setup on the canvas. Undo brings yours back." onClick={onOpen}>
          Open for editing
        </Button>
      </header>
      <p>{entry.description}</p>
      {state?.activity === "failed" && <Message message={state.failure.message} hint={state.failure.hint} />}
      {result && <Rows rows={result.rows} />}
      {result && result.figures.length > 0 && (
        <div className="paper-figures">
          {result.figures.map((figure) => (
            <PaperFigure key={figure.title} figure={figure} />
          ))}
        </div>
      )}
    </section>
  );
}
