import { Plus, SlidersHorizontal, Trash2 } from "lucide-react";
import { memo, type ReactElement, useState } from "react";
import { typesetName } from "../../core/formula/index.ts";
import { parameterValues } from "../../core/setup/scope.ts";
import type { Parameter, RangedParameter } from "../../core/setup/setup.ts";
import {
  Button,
  FailureAt,
  FormulaField,
  IconButton,
  NumberField,
  ScalarField,
  Section,
  Slider,
  Tex,
} from "../controls/index.ts";
import { edit, tryEdit } from "../state/edit.ts";
import { declareParameters, withRange, withValue } from "../state/parameters.ts";
import { useWorkbench } from "../state/store.ts";
import { NewName } from "./NewName.tsx";
import { withEntry, withoutEntry } from "./records.ts";

function setParameter(name: string, parameter: Parameter): string | undefined {
  return tryEdit((draft) => ({ ...draft, parameters: withEntry(draft.parameters, name, parameter) }))?.message;
}

/** For a formula that has no value just now, 1. */
function presentValue(name: string, parameter: Parameter): number {
  if (typeof parameter !== "string") return typeof parameter === "number" ? parameter : parameter.value;
  try {
    return parameterValues(useWorkbench.getState().setup).get(name) ?? 1;
  } catch {
    return 1;
  }
}

type Ranged = RangedParameter & { min: number; max: number };

function hasRange(parameter: Parameter): parameter is Ranged {
  return typeof parameter === "object" && (parameter.min ?? Infinity) < (parameter.max ?? -Infinity);
}

function Range({ name, parameter }: { name: string; parameter: Ranged }): ReactElement {
  function change(min: number, max: number): string | undefined {
    if (min >= max) return "The range must run upwards.";
    return setParameter(name, { ...parameter, min, max, value: Math.max(min, Math.min(max, parameter.value)) });
  }
  return (
    <>
      from <NumberField label={`Least ${name}`} value={parameter.min} onChange={(min) => change(min, parameter.max)} />
      to <NumberField label={`Greatest ${name}`} value={parameter.max} onChange={(max) => change(parameter.min, max)} />
    </>
  );
}

function ParameterRow({ name, parameter }: { name: string; parameter: Parameter }): ReactElement {
  const [unfolded, setUnfolded] = useState(false);
  const path = ["parameters", name];
  return (
    <div className="field">
      <div className="parameter">
        <Tex className="parameter-name" tex={typesetName(name)} />
        {hasRange(parameter) && (
          <Slider {...parameter} label={name} onChange={(value) => setParameter(name, { ...parameter, value })} />
        )}
        {typeof parameter === "string" ? (
          <FormulaField
            label={`Value of ${name}`}
            place="constant"
            path={path}
            value={parameter}
            onChange={(text) => setParameter(name, text)}
          />
        ) : (
          <ScalarField
            label={`Value of ${name}`}
            value={presentValue(name, parameter)}
            onChange={(value) => setParameter(name, withValue(parameter, value))}
          />
        )}
        <IconButton
          label={`Options of ${name}`}
          icon={SlidersHorizontal}
          aria-pressed={unfolded}
          onClick={() => setUnfolded(!unfolded)}
        />
      </div>
      {unfolded && (
        <div className="parameter-range">
          {hasRange(parameter) ? (
            <Range name={name} parameter={parameter} />
          ) : (
            <Button onClick={() => setParameter(name, withRange(presentValue(name, parameter)))}>
              Give it a slider
            </Button>
          )}
          <IconButton
            label={`Remove ${name}`}
            icon={Trash2}
            onClick={() => edit((draft) => ({ ...draft, parameters: withoutEntry(draft.parameters, name) }))}
          />
        </div>
      )}
      {typeof parameter !== "string" && <FailureAt path={path} />}
    </div>
  );
}

/** Every edit copies all the parameters, but only the moved one needs drawing. */
const StableRow = memo(ParameterRow, (before, after) => JSON.stringify(before) === JSON.stringify(after));

export function Parameters(): ReactElement {
  const parameters = useWorkbench((state) => state.setup.parameters);
  const [adding, setAdding] = useState(false);
  const toggle = (
    <Button
      variant="link"
      icon={Plus}
      aria-label="Add a parameter"
      aria-expanded={adding}
      onClick={() => setAdding(!adding)}
    >
      Add
    </Button>
  );
  function add(name: string): void {
    edit((draft) => declareParameters(draft, { [name]: withRange(1) }));
    setAdding(false);
  }
  return (
    <Section title="Parameters" aside={toggle}>
      {Object.entries(parameters).map(([name, parameter]) => (
        <StableRow key={name} name={name} parameter={parameter} />
      ))}
      {adding && <NewName what="parameter" onAdd={add} autoFocus />}
      <FailureAt path={["parameters"]} exactly />
    </Section>
  );
}
