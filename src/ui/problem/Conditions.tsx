import { Plus, X } from "lucide-react";
import { memo, type ReactElement } from "react";
import { wallTemplatesOf, withWall } from "../../presets/templates/walls.ts";
import { Button, Field, IconButton, Menu, Message, Section } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { useFailureAt, useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { describeGoverned, freeKeys } from "./coverage.ts";
import { FormulaList } from "./Equations.tsx";
import { withEntry, withoutEntry } from "./records.ts";
import { WallTemplates } from "./TemplateMenu.tsx";
import { useConditionCount } from "./use-condition-count.ts";

type Boundary = Record<string, string[]>;

function setBoundary(boundary: Boundary): void {
  edit((draft) => ({ ...draft, problem: { ...draft.problem, boundary } }));
}

function addCondition(key: string): void {
  edit((draft) => withWall(draft, key, wallTemplatesOf(draft)[0]));
}

function nameOf(key: string, boundary: Boundary): string {
  if (key !== "*") return key;
  return Object.keys(boundary).some((other) => other !== "*") ? "Everywhere else" : "Whole boundary";
}

interface ConditionProps {
  boundaryKey: string;
  boundary: Boundary;
  /** The parts that it governs, in words; absent while the domain is not known. */
  governed?: string;
}

const Condition = memo(function Condition({ boundaryKey: key, boundary, governed }: ConditionProps): ReactElement {
  const needed = useConditionCount();
  const subject = key === "*" ? "all other parts" : key;
  const actions = (
    <span className="entry-actions">
      <WallTemplates label={`Templates for ${subject}`} boundaryKey={key} />
      <IconButton
        label={`Remove the condition on ${subject}`}
        icon={X}
        onClick={() => setBoundary(withoutEntry(boundary, key))}
      />
    </span>
  );
  // The label says it already where a key governs just the part of that name.
  const help =
    governed === undefined || governed === `"${key}"`
      ? undefined
      : governed
        ? `On ${governed}.`
        : "Governs no part of this domain.";
  return (
    <Field label={nameOf(key, boundary)} aside={actions} help={help}>
      <FormulaList
        label={`Condition on ${subject}`}
        place="condition"
        path={["problem", "boundary", key]}
        formulas={boundary[key]}
        needed={needed ?? boundary[key].length}
        onChange={(changed) => setBoundary(withEntry(boundary, key, changed))}
      />
    </Field>
  );
});

export function Conditions(): ReactElement {
  const boundary = useWorkbench((state) => state.setup.problem.boundary);
  const outline = useResults(({ latest, lastGood }) => latest?.snapshot.outline ?? lastGood?.snapshot.outline);
  const isSolved = useWorkbench((state) => state.setup.analysis.type !== "nodes");
  const failure = useFailureAt(["problem", "boundary"]);
  const lacking = isSolved && outline && describeGoverned(outline, boundary);
  const additions = (outline ? freeKeys(outline, boundary) : []).map((key) => ({
    id: key,
    label: nameOf(key, boundary),
    run: () => addCondition(key),
  }));
  const add = additions.length > 0 && (
    <Menu items={additions}>
      <Button variant="link" icon={Plus} aria-label="Add a condition">
        Add
      </Button>
    </Menu>
  );
  return (
    <Section title="Boundary conditions" aside={add}>
      {lacking ? (
        <Message message={`No condition on ${lacking}.`} hint="Click a part on the canvas, or give them all one.">
          <Button icon={Plus} onClick={() => addCondition("*")}>
            Add a condition for the rest
          </Button>
        </Message>
      ) : (
        failure?.path?.length === 2 && <Message message={failure.message} hint={failure.hint} />
      )}
      {Object.keys(boundary).map((key) => (
        <Condition
          key={key}
          boundaryKey={key}
          boundary={boundary}
          governed={outline && describeGoverned(outline, boundary, key)}
        />
      ))}
      {outline?.parts.some(({ role }) => role === "interface") && (
        <p className="help">Interfaces take no condition: the value and the flux are joined across them.</p>
      )}
      {outline?.periods && <p className="help">The periodic sides take no condition.</p>}
    </Section>
  );
}
