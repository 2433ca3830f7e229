import { type LucideIcon, SquareFunction, Wind } from "lucide-react";
import { Popover } from "radix-ui";
import { type ReactElement, type ReactNode, useState } from "react";
import { parseExpression } from "../../core/formula/index.ts";
import { vocabularyOf } from "../../core/setup/scope.ts";
import { Button, Field, FormulaField, Message, Select, TextField } from "../controls/index.ts";
import { parseNumber } from "../controls/numbers.ts";
import { unlessFaulty } from "../domain/traced-shapes.ts";
import { NewName } from "../problem/NewName.tsx";
import { withEntry } from "../problem/records.ts";
import { edit, setView } from "../state/edit.ts";
import { useResults } from "../state/results.ts";
import { useDimension } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { useVectorOf } from "./vectors.ts";
import {
  drawsFormulas,
  isFormula,
  VECTOR_LABELS,
  type VectorKey,
  vectorChoices,
  vectorKeysIn,
} from "./view-formulas.ts";
import "./reading.css";

const [NONE, OWN] = ["none", "own"];

interface ViewFormulaProps {
  label: string;
  value: string;
  prefix?: string;
  placeholder?: string;
  /** Called with each text that can be read, and with an empty one if there is a placeholder. */
  onChange: (text: string) => void;
}

/** A half-typed formula stays here, so the picture keeps the last whole one. */
function ViewFormula({ value, onChange, ...shared }: ViewFormulaProps): ReactElement {
  const [draft, setDraft] = useState<{ text: string; over: string }>();
  const optional = shared.placeholder !== undefined;
  function change(text: string): void {
    const { setup } = useWorkbench.getState();
    const whole = text.trim();
    const isWhole = whole ? unlessFaulty(() => parseExpression(whole, vocabularyOf(setup, "definition"))) : optional;
    setDraft({ text, over: isWhole ? whole : value });
    if (isWhole) onChange(whole);
  }
  const text = draft?.over === value ? draft.text : value;
  return <FormulaField {...shared} place="definition" optional={optional} value={text} onChange={change} />;
}

interface CaptionPopoverProps {
  label: string;
  icon: LucideIcon;
  title: string;
  isOn?: boolean;
  children: ReactNode;
}

/** It opens beside the canvas, so that the picture can be watched. */
function CaptionPopover({ label, icon, title, isOn, children }: CaptionPopoverProps): ReactElement {
  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <Button variant="quiet" icon={icon} title={title} data-chosen={isOn ? "" : undefined}>
          {label}
        </Button>
      </Popover.Trigger>
      <Popover.Anchor className="view-anchor" />
      <Popover.Portal>
        <Popover.Content
          className="floating popover view-popover"
          aria-label={label}
          side="right"
          align="start"
          sideOffset={8}
          collisionPadding={8}
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function PlottedFormula(): ReactElement {
  const formula = useWorkbench(({ setup }) => (isFormula(setup, setup.view.quantity) ? setup.view.quantity : ""));
  const field = useWorkbench(({ setup }) => setup.problem.fields[0]);
  const quantity = useWorkbench(({ setup }) => setup.view.quantity);
  // A formula on its way passes through plain names, which must not empty the field.
  const [typed, setTyped] = useState("");
  function keep(name: string): void {
    edit(({ problem }) => {
      problem.let = withEntry(problem.let, name, formula);
    });
    setView({ quantity: name });
  }
  return (
    <>
      <Field label="Plot a formula" help="Of the fields, their derivatives, the definitions and the parameters.">
        <ViewFormula
          label="Plotted formula"
          value={typed === quantity ? typed : formula}
          placeholder={`such as dx(${field})^2`}
          onChange={(text) => {
            setTyped(text);
            setView({ quantity: text || undefined });
          }}
        />
      </Field>
      {formula && (
        <Field label="Keep it" help="A definition can be probed and studied too.">
          <NewName what="definition" onAdd={keep} />
        </Field>
      )}
    </>
  );
}

function DeformScale(): ReactElement {
  const factor = useWorkbench(({ setup }) => setup.view.deformScale);
  function commit(text: string): string | undefined {
    const deformScale = parseNumber(text);
    if (text && !(Number(deformScale) > 0)) return "Type a number above 0, or nothing.";
    setView({ deformScale });
    return undefined;
  }
  return (
    <span className="row">
      Factor
      <TextField
        label="Factor of the deformation"
        placeholder="automatic"
        value={String(factor ?? "")}
        onCommit={commit}
      />
    </span>
  );
}

function VectorChooser({ vector }: { vector: VectorKey }): ReactElement {
  const setup = useWorkbench((state) => state.setup);
  const { fault } = useVectorOf(
    useResults(({ latest }) => latest),
    vector,
  );
  const formulas = setup.view[vector];
  const choices = vectorChoices(setup);
  const [isTyping, setTyping] = useState(false);
  const ready = choices.find((choice) => JSON.stringify(choice.formulas) === JSON.stringify(formulas));
  const chosen = !formulas ? NONE : ready && !isTyping ? ready.label : OWN;
  const name = VECTOR_LABELS[vector];
  function choose(id: string): void {
    const own = formulas?.length === choices[0].formulas.length ? formulas : choices[0].formulas;
    setTyping(id === OWN);
    setView({ [vector]: id === OWN ? own : choices.find(({ label }) => label === id)?.formulas });
    // Two families of thin lines would be taken for each other.
    if (vector === "streamlines" && !formulas) setView({ contours: false });
  }
  const options = [
    { id: NONE, label: "None" },
    ...choices.map(({ label }) => ({ id: label, label })),
    { id: OWN, label: "Formulas of my own" },
  ];
  return (
    <Field label={name}>
      <Select label={name} value={chosen} options={options} onChange={choose} />
      {chosen === OWN &&
        formulas?.map((text, axis) => (
          <ViewFormula
            key={"xyz"[axis]}
            label={`${name} along ${"xyz"[axis]}`}
            prefix={`\\text{along }${"xyz"[axis]}\\colon\\;`}
            value={text}
            onChange={(changed) => {
              setTyping(true);
              setView({ [vector]: formulas.with(axis, changed) });
            }}
          />
        ))}
      {fault && !fault.span && <Message message={fault.message} hint={fault.hint} />}
      {vector === "deform" && formulas && <DeformScale />}
    </Field>
  );
}

/** The ways to draw more of a solution than its named quantities. */
export function ViewMenus(): ReactElement | null {
  const keys = vectorKeysIn(useDimension());
  const isOffered = useWorkbench(({ setup }) => drawsFormulas(setup));
  const isSurface = useWorkbench(({ setup }) => setup.view.surface && keys.includes("streamlines"));
  const hasVector = useWorkbench(({ setup }) => keys.some((key) => setup.view[key]));
  if (!isOffered) return null;
  return (
    <span className="view-menus">
      <CaptionPopover label="Formula" icon={SquareFunction} title="Plot any formula of the fields">
        <PlottedFormula />
      </CaptionPopover>
      {keys.length > 0 && !isSurface && (
        <CaptionPopover
          label="Vectors"
          icon={Wind}
          title={keys.map((key) => VECTOR_LABELS[key]).join(", ")}
          isOn={hasVector}
        >
          {keys.map((key) => (
            <VectorChooser key={key} vector={key} />
          ))}
        </CaptionPopover>
      )}
    </span>
  );
}
