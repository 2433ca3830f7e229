import { Plus, X } from "lucide-react";
import type { ReactElement } from "react";
import { integralPlaces } from "../../core/run/readings/places.ts";
import type { Integral } from "../../core/setup/readings.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { Button, Fold, FormulaField, IconButton, Message, Select, TextField } from "../controls/index.ts";
import { entryAt, unlessEmpty, withEntry } from "../problem/records.ts";
import { edit } from "../state/edit.ts";
import { isWithin, useIsCurrent, useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { ValueRow } from "./parts.tsx";

function setIntegral(name: string, integral: Integral): void {
  edit((draft) => ({ ...draft, integrals: withEntry(draft.integrals, name, integral) }));
}

/** With no new name it is removed. A study of it follows. */
function renamed(setup: Setup, name: string, next?: string): Setup {
  const entries = Object.entries(setup.integrals ?? {}).flatMap(([key, integral]): [string, Integral][] =>
    key !== name ? [[key, integral]] : next ? [[next, integral]] : [],
  );
  const isStudied = setup.study?.subject === `integrals.${name}`;
  const followed = next && setup.study ? { ...setup.study, subject: `integrals.${next}` } : undefined;
  return { ...setup, integrals: unlessEmpty(Object.fromEntries(entries)), study: isStudied ? followed : setup.study };
}

function rename(name: string, next: string): string | undefined {
  if (!next) return "Type a name.";
  if (entryAt(useWorkbench.getState().setup.integrals, next)) return `The name ${next} is taken.`;
  edit((draft) => renamed(draft, name, next));
  return undefined;
}

function addIntegral(): void {
  const { integrals, problem } = useWorkbench.getState().setup;
  let number = 1;
  while (entryAt(integrals, `I${number}`)) number++;
  setIntegral(`I${number}`, { of: problem.fields[0] });
}

function Entry({ name, integral }: { name: string; integral: Integral }): ReactElement {
  const latest = useResults((results) => results.latest);
  const isCurrent = useIsCurrent(latest);
  const domain = useWorkbench(({ setup }) => setup.domain);
  const { outline, report, warnings } = latest?.snapshot ?? {};
  const { of, over = "" } = integral;
  const places = [...new Set(["", ...integralPlaces(domain, outline?.parts ?? []), over])];
  const options = places.map((id) => ({ id, label: `over ${id === "*" ? "the boundary" : id || "the domain"}` }));
  // The formula's own field marks a fault in its text.
  const fault = isCurrent
    ? warnings?.find(({ path, span }) => isWithin(path, ["integrals", name]) && !span)
    : undefined;
  return (
    <div className="field" data-testid={`integral-${name}`}>
      <div className="row integral-head">
        <TextField label={`Name of the integral ${name}`} value={name} onCommit={(next) => rename(name, next)} />
        <Select
          label={`Place of the integral ${name}`}
          value={over}
          options={options}
          onChange={(id) => setIntegral(name, { of, over: id || undefined })}
        />
        <IconButton label={`Remove ${name}`} icon={X} onClick={() => edit((draft) => renamed(draft, name))} />
      </div>
      <FormulaField
        label={`Formula of the integral ${name}`}
        place="definition"
        prefix="\textstyle\int\displaystyle"
        value={of}
        onChange={(text) => setIntegral(name, { ...integral, of: text })}
      />
      {fault && <Message tone="warning" message={fault.message} hint={fault.hint} />}
      <ValueRow
        label={`${name} =`}
        name={name}
        value={entryAt(report?.integrals, name)}
        subject={`integrals.${name}`}
      />
    </div>
  );
}

export function Integrals(): ReactElement {
  const entries = Object.entries(useWorkbench(({ setup }) => setup.integrals) ?? {});
  return (
    <Fold title="Integrals" summary={entries.map(([name]) => name).join(", ") || "none"} reveal={entries.length > 0}>
      {entries.map(([name, integral]) => (
        <Entry key={name} name={name} integral={integral} />
      ))}
      <Button icon={Plus} onClick={addIntegral}>
        Add an integral
      </Button>
      <p className="help">Over a boundary part, the formula may use the normal: nx, ny, nz and dn.</p>
    </Fold>
  );
}
