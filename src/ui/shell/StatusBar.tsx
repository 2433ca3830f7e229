import { CircleAlert, CircleStop, Play, TriangleAlert } from "lucide-react";
import { Popover } from "radix-ui";
import { type ReactElement, useEffect, useState } from "react";
import { countOf, type Diagnostic } from "../../core/base/diagnostic.ts";
import type { StageSeconds } from "../../core/run/results.ts";
import { scheduler } from "../compute/index.ts";
import { Button, Quantity } from "../controls/index.ts";
import { type Run, useIsCurrent, useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { hasPlace, reveal } from "./reveal.ts";
import { STAGE_IDS, STAGES, showSeconds } from "./stages.ts";

/** A job shorter than this comes and goes without a sign. */
const PATIENCE_MILLISECONDS = 300;
/** Characters that fit beside the measures and the times. */
const SHORT_REMARK = 90;

function Remark({ diagnostic, tone }: { diagnostic: Diagnostic; tone: "error" | "warning" }): ReactElement {
  const { message, hint } = diagnostic;
  const Icon = tone === "error" ? CircleAlert : TriangleAlert;
  const shared = { className: "remark", "data-tone": tone, title: `${message} ${hint ?? ""}` };
  const content = (
    <>
      <Icon aria-hidden />
      <span className="remark-text">
        {message} {hint && <span className="message-hint">{hint}</span>}
      </span>
    </>
  );
  if (!hasPlace(diagnostic)) return <div {...shared}>{content}</div>;
  return (
    <button type="button" {...shared} onClick={() => reveal(diagnostic)}>
      {content}
    </button>
  );
}

function AllRemarks({ failure, warnings }: { failure?: Diagnostic; warnings: Diagnostic[] }): ReactElement {
  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <Button variant="link">{warnings.length > 0 ? countOf(warnings.length, "warning") : "In full"}</Button>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="floating popover" aria-label="Messages" side="top" align="end" collisionPadding={8}>
          {failure && <Remark diagnostic={failure} tone="error" />}
          {warnings.map((warning) => (
            <Remark key={`${warning.message} ${warning.at}`} diagnostic={warning} tone="warning" />
          ))}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function Measures({ run }: { run: Run }): ReactElement | null {
  const quantity = useWorkbench(({ setup }) => setup.view.quantity);
  const { cloud, report } = run.snapshot;
  if (!cloud) return null;
  const estimate = run.errorMap?.value?.estimatedFrom ? run.errorMap.value.fields : [];
  const errors = report?.error ? Object.entries(report.error).map(([name, { max }]) => ({ name, max })) : estimate;
  // Fields have units of their own, so this is the one that the Error view shows.
  const error = errors.find(({ name }) => name === quantity) ?? errors.at(0);
  return (
    <>
      <span title={`Nodes, without ghosts. Fingerprint ${cloud.fingerprint}`} data-fingerprint={cloud.fingerprint}>
        <var>N</var> = <b data-testid="node-count">{cloud.count.toLocaleString("en-US")}</b>
      </span>
      <span title="The mean spacing">
        <var>h</var> ={" "}
        <b data-testid="mean-spacing">
          <Quantity value={cloud.meanSpacing} />
        </b>
      </span>
      {error && (
        <span>
          {report?.error ? "max error" : "estimated max error"}
          {run.setup.problem.fields.length > 1 && ` in ${error.name}`}{" "}
          <b data-testid="max-error">
            <Quantity value={error.max} digits={2} />
          </b>
        </span>
      )}
    </>
  );
}

function Times({ seconds, brief }: { seconds: StageSeconds; brief: boolean }): ReactElement {
  const stages = STAGE_IDS.map((id) => `${STAGES[id].label.toLowerCase()} ${showSeconds(seconds[id])}`).join(" · ");
  return (
    <span className="status-times" title={stages}>
      {!brief && <span className="status-stages">{stages} ·</span>} total <b>{showSeconds(seconds.total)}</b>
    </span>
  );
}

function Working(): ReactElement {
  const progress = useResults((results) => results.progress);
  return (
    <span className="status-activity">
      {progress ? STAGES[progress.stage].doing : "Working"}
      <progress aria-label="Progress" value={progress?.fraction} />
      <Button icon={CircleStop} onClick={() => scheduler.cancel()}>
        Cancel
      </Button>
    </span>
  );
}

/** Whether the screen has been waiting for a while with no new picture. */
function useLongWait(isRunning: boolean, latest: Run | undefined): boolean {
  const [waited, setWaited] = useState(false);
  // biome-ignore lint/correctness/useExhaustiveDependencies: each new picture starts the wait anew
  useEffect(() => {
    setWaited(false);
    if (!isRunning) return;
    const timer = setTimeout(() => setWaited(true), PATIENCE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [isRunning, latest]);
  return isRunning && waited;
}

export function StatusBar(): ReactElement {
  const latest = useResults((results) => results.latest);
  const activity = useResults((results) => results.activity);
  const crash = useResults((results) => results.crash);
  const isWaiting = useLongWait(activity === "running", latest);
  const isHalted = activity === "cancelled" || activity === "crashed";
  const isOutdated = !useIsCurrent(latest) && (isWaiting || isHalted);
  const snapshot = isOutdated ? undefined : latest?.snapshot;
  const failure = crash ?? snapshot?.failure;
  const warnings = snapshot?.warnings ?? [];
  const remark = failure ?? warnings.at(0);
  const isCrowded = warnings.length > (failure ? 0 : 1) || `${remark?.message} ${remark?.hint}`.length > SHORT_REMARK;
  const state = activity === "idle" ? (failure ? "failed" : "solved") : activity;

  return (
    <footer className="status" data-testid="status" data-state={state}>
      <span className="status-measures" data-outdated={isOutdated ? "" : undefined}>
        {latest && <Measures run={latest} />}
      </span>
      <div className="status-remarks" aria-live="polite">
        {remark && <Remark diagnostic={remark} tone={failure ? "error" : "warning"} />}
        {isCrowded && <AllRemarks failure={failure} warnings={warnings} />}
      </div>
      {isWaiting && <Working />}
      {isHalted && (
        <span className="status-activity">
          {activity === "cancelled" && "Cancelled."} {isOutdated && latest && "The picture is of an earlier setup."}
          <Button icon={Play} onClick={() => scheduler.runAgain()}>
            Run again
          </Button>
        </span>
      )}
      {!isWaiting && !isHalted && snapshot?.report && (
        <Times seconds={snapshot.report.seconds} brief={isCrowded || !snapshot.quantities} />
      )}
    </footer>
  );
}
