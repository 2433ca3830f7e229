import { Pencil, Plus, X } from "lucide-react";
import { type ReactElement, useState } from "react";
import { MOST_COMPARED } from "../../core/setup/variant-schema.ts";
import { describeSettings } from "../../core/setup/variants.ts";
import { compareRunner } from "../compute/index.ts";
import { Button, IconButton, Message, Quantity } from "../controls/index.ts";
import { eigenvalueTexts } from "../modes/ModeCards.tsx";
import { type Side, useCompare } from "../state/compare.ts";
import { edit } from "../state/edit.ts";
import { useDimension } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { VariantEditor } from "./VariantEditor.tsx";
import { VariantMark } from "./VariantMark.tsx";
import { addVariant, removeVariant } from "./variant-edits.ts";

function Figures({ side: { run, seconds, refusal, outdated }, paths }: { side: Side; paths: string[] }): ReactElement {
  const quantity = useWorkbench(({ setup }) => setup.view.quantity);
  const failure = refusal ?? run?.snapshot.failure;
  if (failure) return <Message message={failure.message} hint={failure.hint} />;
  const { fields = [], estimatedFrom } = run?.errorMap?.value ?? {};
  const field = fields.find(({ name }) => name === quantity) ?? fields.at(0);
  const error = estimatedFrom ? "estimate" : "error";
  const mode = run?.snapshot.modes?.mode;
  const eigenvalues = run?.snapshot.report?.eigenvalues;
  const figures = { [`max ${error}`]: field?.max, [`rms ${error}`]: field?.rms, seconds };
  const notes = [...(run?.errorMap?.failure ? [run.errorMap.failure] : []), ...(run?.snapshot.warnings ?? [])];
  return (
    <div className="variant-figures" data-outdated={outdated ? "" : undefined}>
      <p className="help">{run ? describeSettings(run.setup, paths).replace(/ (?=[-\d])/g, "\u00a0") : "Solving…"}</p>
      {eigenvalues && mode !== undefined && <p>λ = {eigenvalueTexts(eigenvalues[mode], eigenvalues).whole}</p>}
      {fields.length > 1 && <p className="help">In {field?.name}:</p>}
      <dl>
        {Object.entries(figures).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value === undefined ? "–" : <Quantity value={value} digits={2} />}</dd>
          </div>
        ))}
      </dl>
      {notes.map(({ message }) => (
        <Message key={message} tone="warning" message={message} />
      ))}
    </div>
  );
}

/** The variants with their errors and times, and the controls of the one being edited. */
export function ComparePanel(): ReactElement {
  const setup = useWorkbench((state) => state.setup);
  const { sides, running, crash } = useCompare();
  const isSolid = useDimension() === 3;
  const [edited, setEdited] = useState<number>();
  const variants = setup.compare?.variants ?? [];
  const nodeSets = new Set(
    sides.flatMap(({ run, outdated }) => (outdated ? [] : (run?.snapshot.cloud?.fingerprint ?? []))),
  );

  function remove(index: number): void {
    setEdited(undefined);
    edit((draft) => removeVariant(draft, index));
  }

  return (
    <section className="compare-panel" aria-label="Variants" data-state={running ? "running" : "done"}>
      <div className="section-head">
        <h2>Variants</h2>
        <Button
          icon={Plus}
          aria-label="Add a variant"
          disabled={variants.length >= MOST_COMPARED}
          onClick={() => edit(addVariant)}
        >
          Add
        </Button>
      </div>
      {crash && (
        <Message message={crash.message} hint={crash.hint}>
          <Button onClick={() => compareRunner.runAgain()}>Run again</Button>
        </Message>
      )}
      {nodeSets.size > 1 && (
        <Message
          tone="warning"
          message="The variants' nodes differ: an unfitted layout has its own, and a parameter can move them."
        />
      )}
      <ul>
        {variants.map((variant, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a variant has no identity but its place
          <li key={index} className="variant">
            <div className="variant-head">
              <VariantMark index={index} />
              <h3 title={variant.label}>{variant.label}</h3>
              <IconButton
                icon={Pencil}
                label={`Edit variant ${index + 1}`}
                aria-pressed={index === edited}
                onClick={() => setEdited(index === edited ? undefined : index)}
              />
              {variants.length > 2 && (
                <IconButton icon={X} label={`Remove variant ${index + 1}`} onClick={() => remove(index)} />
              )}
            </div>
            <Figures side={sides[index] ?? { outdated: true }} paths={Object.keys(variant.set)} />
            {index === edited && <VariantEditor base={setup} variant={variant} index={index} />}
          </li>
        ))}
      </ul>
      <p className="help">
        A variant takes all that it does not set from the panels on the left. Studies draw a curve for each.{" "}
        {isSolid ? "The picture shows the setup itself." : "End the comparison to draw, or to inspect a stencil."}
      </p>
    </section>
  );
}
