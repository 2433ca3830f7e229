import { X } from "lucide-react";
import type { ReactElement } from "react";
import { withFields } from "../../core/setup/fields.ts";
import { Button, FailureAt, FormulaField, IconButton, Section, TextField } from "../controls/index.ts";
import { edit, tryEdit } from "../state/edit.ts";
import { useResults } from "../state/results.ts";
import { showPanel, useWorkbench } from "../state/store.ts";
import { ProblemTemplates } from "./TemplateMenu.tsx";

interface FormulaListProps {
  /** Of one formula; several are numbered. */
  label: string;
  place: "equation" | "condition";
  path: string[];
  formulas: readonly string[];
  needed: number;
  onChange: (formulas: string[]) => void;
}

/** A file may bring too few or too many, and both can be mended here. */
export function FormulaList({ label, place, path, formulas, needed, onChange }: FormulaListProps): ReactElement {
  const texts = Array.from({ length: Math.max(needed, formulas.length) }, (_, index) => formulas[index] ?? "");
  const rows = texts.map((text, index) => ({ text, index, name: texts.length > 1 ? `${label} ${index + 1}` : label }));
  return (
    <>
      {rows.map(({ text, index, name }) => (
        <div key={name} className="row">
          <FormulaField
            label={name}
            place={place}
            path={[...path, index]}
            value={text}
            onChange={(changed) => onChange(texts.with(index, changed))}
          />
          {texts.length > needed && (
            <IconButton label={`Remove ${name}`} icon={X} onClick={() => onChange(texts.toSpliced(index, 1))} />
          )}
        </div>
      ))}
      <FailureAt path={path} exactly />
    </>
  );
}

function setFields(text: string): string | undefined {
  const failure = tryEdit((draft) => withFields(draft, text.split(/[\s,;]+/).filter(Boolean)));
  return failure && `${failure.message} ${failure.hint ?? ""}`;
}

export function Equations(): ReactElement {
  const equations = useWorkbench((state) => state.setup.problem.equations);
  const manufacture = useWorkbench((state) => state.setup.problem.manufacture);
  const fields = useWorkbench((state) => state.setup.problem.fields);
  const isNonlinear = useResults((results) => results.latest?.snapshot.history !== undefined);
  return (
    <Section title={fields.length > 1 ? "Equations" : "Equation"} aside={<ProblemTemplates />}>
      <FormulaList
        label="Equation"
        place="equation"
        path={["problem", "equations"]}
        formulas={equations}
        needed={fields.length}
        onChange={(changed) => edit((draft) => ({ ...draft, problem: { ...draft.problem, equations: changed } }))}
      />
      <div className="unknowns">
        {fields.length > 1 ? "Unknowns" : "Unknown"}
        <TextField label="Unknown fields" value={fields.join(", ")} placeholder="such as u, v" onCommit={setFields} />
      </div>
      {isNonlinear && (
        <p className="help">
          It is nonlinear, and solved by iteration.{" "}
          <Button variant="link" onClick={() => showPanel("solver")}>
            See the steps
          </Button>
        </p>
      )}
      {manufacture && (
        <p className="help">
          Manufactured: the equation and each condition get the source that makes the exact solution hold.
        </p>
      )}
      <FailureAt path={["problem"]} exactly />
      <FailureAt path={["problem", "fields"]} />
    </Section>
  );
}
