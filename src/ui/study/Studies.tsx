import { CircleStop, Play, Table2, X } from "lucide-react";
import { type ReactElement, useState } from "react";
import { STUDIES, type StudyKind, studyKind } from "../../core/run/study.ts";
import type { Study } from "../../core/setup/setup.ts";
import { studyRunner } from "../compute/index.ts";
import { Button, IconButton, Message } from "../controls/index.ts";
import { useWorkbench } from "../state/store.ts";
import { useStudy } from "../state/study.ts";
import { closeStudy, obstacleTo, openShapeStudyOfGaussian, openStudy } from "./actions.ts";
import { refineAdaptively } from "./adaptive.ts";
import { StudyBody } from "./StudyBody.tsx";
import "./study.css";

function Activity({ study }: { study: Study }): ReactElement | null {
  const { points, outdated, activity } = useStudy();
  if (activity === "idle") return null;
  const done = `${outdated ? 0 : points.length} of ${study.values.length}`;
  return (
    <>
      <span className="study-progress">{activity === "running" ? done : `Stopped at ${done}`}</span>
      {activity === "running" ? (
        <Button icon={CircleStop} aria-label="Cancel the study" onClick={() => studyRunner.cancel()}>
          Cancel
        </Button>
      ) : (
        <Button icon={Play} aria-label="Resume the study" onClick={() => studyRunner.resume()}>
          Resume
        </Button>
      )}
    </>
  );
}

function Obstacle({ kind, onCured }: { kind: StudyKind; onCured: () => void }): ReactElement | null {
  const obstacle = obstacleTo(
    useWorkbench((state) => state.setup),
    kind,
  );
  function cure(): void {
    openShapeStudyOfGaussian();
    onCured();
  }
  if (!obstacle) return null;
  return (
    <div className="study-obstacle">
      <Message tone="info" message={obstacle.message} hint={obstacle.hint}>
        {kind === "shape" && obstacle.path?.[0] === "method" && (
          <Button onClick={cure}>Switch to a Gaussian and run</Button>
        )}
      </Message>
    </div>
  );
}

export function Studies(): ReactElement {
  const study = useWorkbench((state) => state.setup.study);
  const activity = useStudy((results) => results.activity);
  /** A kind that was asked for but has no meaning for the setup. */
  const [refused, setRefused] = useState<StudyKind>();
  const [asTable, setAsTable] = useState(false);
  const openKind = study && studyKind(study);
  const blocked = useWorkbench(({ setup }) => [refused, openKind].find((kind) => kind && obstacleTo(setup, kind)));
  const shownKind = blocked ?? openKind;
  const shownStudy = blocked ? undefined : study;
  if (refused && refused !== blocked) setRefused(undefined);

  function choose(kind: StudyKind): void {
    const isPossible = !obstacleTo(useWorkbench.getState().setup, kind);
    setRefused(isPossible ? undefined : kind);
    if (isPossible && kind === "adaptive") refineAdaptively();
    else if (isPossible && kind !== openKind) openStudy(kind);
  }

  function close(): void {
    setRefused(undefined);
    closeStudy();
  }

  return (
    <section
      className="study"
      aria-label="Study"
      data-state={shownStudy ? (activity === "idle" ? "done" : activity) : "closed"}
    >
      <div className="study-bar">
        <h2>Study</h2>
        {STUDIES.map(({ id, label, advice }) => (
          <Button key={id} variant="quiet" title={advice} aria-pressed={id === shownKind} onClick={() => choose(id)}>
            {label}
          </Button>
        ))}
        <span className="study-actions">
          {shownStudy && <Activity study={shownStudy} />}
          {shownStudy && (
            <IconButton
              label="Show as a table"
              icon={Table2}
              aria-pressed={asTable}
              onClick={() => setAsTable(!asTable)}
            />
          )}
          {(study || blocked) && <IconButton label="Close the study" icon={X} onClick={close} />}
        </span>
      </div>
      {blocked && <Obstacle kind={blocked} onCured={() => setRefused(undefined)} />}
      {shownStudy && <StudyBody study={shownStudy} asTable={asTable} />}
    </section>
  );
}
