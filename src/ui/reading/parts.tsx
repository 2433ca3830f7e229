import { ChartSpline } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { sweepablesOf } from "../../core/run/sweeps.ts";
import { IconButton, Menu, NumberField, Quantity, Tex } from "../controls/index.ts";
import { useIsCurrent, useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { openSubjectStudy } from "../study/actions.ts";
import "./reading.css";

/** Opens a study of one number: its convergence, or its course against a parameter. */
function StudyMenu({ subject, name }: { subject: string; name: string }): ReactElement | null {
  const items = sweepablesOf(useWorkbench(({ setup }) => setup))
    .filter(({ path }) => path === "nodes.count" || path.startsWith("parameters."))
    .map((sweep) => ({
      id: sweep.path,
      label: sweep.path === "nodes.count" ? "Convergence" : `Against ${sweep.name}`,
      run: () => openSubjectStudy(subject, sweep.path),
    }));
  if (items.length === 0) return null;
  return (
    <Menu items={items}>
      <IconButton icon={ChartSpline} label={`Study ${name}`} />
    </Menu>
  );
}

interface ValueRowProps {
  label: ReactNode;
  /** In words, for the study's button. */
  name: string;
  value: number | undefined;
  /** Its path in a run's report, if it has one. */
  subject?: string;
}

export function ValueRow({ label, name, value, subject }: ValueRowProps): ReactElement {
  const isCurrent = useIsCurrent(useResults(({ latest }) => latest));
  return (
    <div className="value-row" data-outdated={isCurrent ? undefined : ""}>
      <span>{label}</span>
      <b>{value !== undefined && <Quantity value={value} digits={7} />}</b>
      {subject && <StudyMenu subject={subject} name={name} />}
    </div>
  );
}

interface PointFieldsProps {
  /** Ends the fields' accessible names. */
  name: string;
  point: number[];
  onChange: (point: number[]) => string | undefined;
}

export function PointFields({ name, point, onChange }: PointFieldsProps): ReactElement[] {
  return ["x", "y", "z"].slice(0, point.length).map((letter, axis) => (
    <span key={letter} className="row">
      <Tex tex={letter} />
      <NumberField
        label={`${letter} of ${name}`}
        value={point[axis]}
        onChange={(value) => onChange(point.with(axis, value))}
      />
    </span>
  ));
}
