import { ChevronDown, CircleStop, Play, Table2, X } from "lucide-react";
import { type ReactElement, useState } from "react";
import { FURTHER_STUDIES, STUDIES, type StudyKind, studyKind } from "../../core/run/study.ts";
import { runCount } from "../../core/run/study-plan.ts";
import type { Study } from "../../core/setup/setup.ts";
import { studyRunner } from "../compute/index.ts";
import { Button, IconButton, Menu, Message } from "../controls/index.ts";
import { useWorkbench } from "../state/store.ts";
import { useStudy } from "../state/study.ts";
import { closeStudy, obstacleTo, openAnyStudy, openShapeStudyOfGaussian, openStudy } from "./actions.ts";
import { refineAdaptively } from "./adaptive.ts";
import { StudyBody } from "./StudyBody.tsx";
import "./study.css";

function kindOf(study: Study): StudyKind | undefined {
  if (study.second) return "heat-map";
  return study.against ? "time" : study.seeds ? "seeds" : studyKind(study);
}

function Activity(): ReactElement | null {
  const { points, outdated, activity } = useStudy();
  const total = useWorkbench(({ setup }) => runCount(setup));
  if (activity === "idle") return null;
  const done = `${outdated ? 0 : points.length} of ${total}`;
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
  const openKind = study && kindOf(study);
  const [isUnfolded, setUnfolded] = useState(false);
  // A study with variants of its own may sweep what the setup lacks.
  const checkedKind = study && !study.variants?.length ? studyKind(study) : undefined;
  const blocked = useWorkbench(({ setup }) => [refused, checkedKind].find((kind) => kind && obstacleTo(setup, kind)));
  const shownKind = blocked ?? openKind;
  const shownStudy = blocked ? undefined : study;
  if (refused && refused !== blocked) setRefused(undefined);

  function choose(kind: StudyKind): void {
    const isPossible = !obstacleTo(useWorkbench.getState().setup, kind);
    setRefused(isPossible ? undefined : kind);
    if (isPossible && kind === "adaptive") refineAdaptively();
    else if (isPossible && kind !== openKind) openStudy(kind);
  }

  function chooseAnySetting(): void {
    if (!shownStudy || openKind === "adaptive") openAnyStudy();
    setRefused(undefined);
    setUnfolded(true);
  }

  const further = [
    ...FURTHER_STUDIES.map((entry) => ({ ...entry, run: () => choose(entry.id) })),
    { id: "any", label: "Any setting", advice: "Sweep another number, or a parameter.", run: chooseAnySetting },
  ];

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
        <Menu items={further}>
          <Button
            variant="quiet"
            aria-label="More studies"
            data-chosen={(study || blocked) && !STUDIES.some(({ id }) => id === shownKind) ? "" : undefined}
          >
            More <ChevronDown aria-hidden />
          </Button>
        </Menu>
        <span className="study-actions">
          {shownStudy && <Activity />}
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
      {shownStudy && <StudyBody study={shownStudy} asTable={asTable} isUnfolded={isUnfolded} />}
    </section>
  );
}
