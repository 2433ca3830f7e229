import { X } from "lucide-react";
import type { ReactElement } from "react";
import { FailureAt, FormulaField, IconButton, Section } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { TemplateMenu } from "./TemplateMenu.tsx";
import { applyEquationTemplate, EQUATION_TEMPLATES } from "./templates.ts";

interface FormulaListProps {
  /** Of one formula; several are numbered. */
  label: string;
  place: "equation" | "condition";
  path: string[];
  formulas: readonly string[];
  onChange: (formulas: string[]) => void;
}

/** One formula per field. A file may bring too few or too many, and both can be mended here. */
export function FormulaList({ label, place, path, formulas, onChange }: FormulaListProps): ReactElement {
  const fieldCount = useWorkbench((state) => state.setup.problem.fields.length);
  const texts = Array.from({ length: Math.max(fieldCount, formulas.length) }, (_, index) => formulas[index] ?? "");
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
          {texts.length > fieldCount && (
            <IconButton label={`Remove ${name}`} icon={X} onClick={() => onChange(texts.toSpliced(index, 1))} />
          )}
        </div>
      ))}
      <FailureAt path={path} exactly />
    </>
  );
}

export function Equations(): ReactElement {
  const equations = useWorkbench((state) => state.setup.problem.equations);
  const manufacture = useWorkbench((state) => state.setup.problem.manufacture);
  const templates = (
    <TemplateMenu
      label="Equation templates"
      templates={EQUATION_TEMPLATES}
      onChoose={(template) => edit((draft) => applyEquationTemplate(draft, template, 0))}
    />
  );
  return (
    <Section title="Equation" aside={templates}>
      <FormulaList
        label="Equation"
        place="equation"
        path={["problem", "equations"]}
        formulas={equations}
        onChange={(changed) => edit((draft) => ({ ...draft, problem: { ...draft.problem, equations: changed } }))}
      />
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
