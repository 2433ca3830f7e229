import { ChevronDown } from "lucide-react";
import type { ReactElement } from "react";
import { parseEquation, typeset } from "../../core/formula/index.ts";
import { Button, Menu, Tex } from "../controls/index.ts";
import { useDimension } from "../state/shown.ts";
import type { Template } from "./templates.ts";

function Preview({ template }: { template: Template }): ReactElement {
  const dimension = useDimension();
  const parameters = Object.keys(template.parameters ?? {});
  const equation = parseEquation(template.formula("u", dimension), {
    dimension,
    coordinates: true,
    normals: true,
    parameters,
    fields: ["u"],
    definitions: [],
  });
  return <Tex tex={typeset(equation)} />;
}

interface TemplateMenuProps {
  /** The accessible name. */
  label: string;
  templates: readonly Template[];
  onChoose: (template: Template) => void;
}

export function TemplateMenu({ label, templates, onChoose }: TemplateMenuProps): ReactElement {
  const dimension = useDimension();
  const items = templates
    .filter(({ from = 1 }) => from <= dimension)
    .map((template) => ({
      id: template.id,
      label: template.label,
      advice: template.advice,
      aside: <Preview template={template} />,
      run: () => onChoose(template),
    }));
  return (
    <Menu items={items}>
      <Button variant="link" aria-label={label}>
        Templates <ChevronDown aria-hidden />
      </Button>
    </Menu>
  );
}
