import { ChevronDown } from "lucide-react";
import type { ReactElement } from "react";
import { parseEquation, typeset } from "../../core/formula/index.ts";
import { vocabularyOf } from "../../core/setup/scope.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { isPresetTitle } from "../../presets/index.ts";
import { withTemplate } from "../../presets/templates/apply.ts";
import { TEMPLATES } from "../../presets/templates/index.ts";
import { type ProblemTemplate, TEMPLATE_GROUPS } from "../../presets/templates/template.ts";
import { wallTemplatesOf, withWall } from "../../presets/templates/walls.ts";
import { Button, GroupedMenu, Menu, Tex } from "../controls/index.ts";
import { unlessFaulty } from "../domain/traced-shapes.ts";
import { edit } from "../state/edit.ts";
import { useDimension } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";

interface PreviewProps {
  /** Gives the setup that choosing the template would. */
  change: (setup: Setup) => Setup;
  /** Absent for the equations. */
  boundaryKey?: string;
}

function Preview({ change, boundaryKey }: PreviewProps): ReactElement {
  const setup = change(useWorkbench.getState().setup);
  const { equations, boundary } = setup.problem;
  const vocabulary = vocabularyOf(setup, boundaryKey === undefined ? "equation" : "condition");
  const texts = boundaryKey === undefined ? equations : boundary[boundaryKey];
  const lines = texts.map((text) => unlessFaulty(() => typeset(parseEquation(text, vocabulary))) ?? "");
  const tex =
    boundaryKey === undefined
      ? `\\begin{array}{l}${lines.join("\\\\[3pt]")}\\end{array}`
      : lines.length === 1 && lines[0];
  return <Tex tex={tex || ""} />;
}

/** A title of the user's own stays. One that came with the old problem would misname the new. */
function titleUnder({ title }: Setup, template: ProblemTemplate): string {
  return isPresetTitle(title) || TEMPLATES.some(({ label }) => label === title) ? template.label : title;
}

export function ProblemTemplates(): ReactElement {
  const dimension = useDimension();
  const groups = TEMPLATE_GROUPS.map((heading) => {
    const offered = TEMPLATES.filter(({ group, dimensions }) => group === heading && dimensions.includes(dimension));
    const items = offered.map((template) => {
      const change = (setup: Setup): Setup => ({
        ...withTemplate(setup, template),
        title: titleUnder(setup, template),
      });
      return { ...template, aside: <Preview change={change} />, run: () => edit(change) };
    });
    return [heading, items] as const;
  });
  return (
    <GroupedMenu
      className="templates"
      groups={groups}
      note="A template writes the problem as text that you can edit, and keeps your domain. Undo brings your problem back."
    >
      <Button variant="link" aria-label="Equation templates">
        Templates <ChevronDown aria-hidden />
      </Button>
    </GroupedMenu>
  );
}

export function WallTemplates({ label, boundaryKey }: { label: string; boundaryKey: string }): ReactElement {
  // The walls on offer follow the problem, but not each move of a slider.
  useWorkbench((state) => state.setup.problem);
  const items = wallTemplatesOf(useWorkbench.getState().setup).map((wall) => {
    const change = (setup: Setup): Setup => withWall(setup, boundaryKey, wall);
    return { ...wall, aside: <Preview change={change} boundaryKey={boundaryKey} />, run: () => edit(change) };
  });
  return (
    <Menu items={items}>
      <Button variant="link" aria-label={label}>
        Templates <ChevronDown aria-hidden />
      </Button>
    </Menu>
  );
}
