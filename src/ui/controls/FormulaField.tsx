import { Plus } from "lucide-react";
import { type ReactElement, useId, useMemo } from "react";
import { type Diagnostic, type SetupPath, toFailure } from "../../core/base/diagnostic.ts";
import {
  parseEquation,
  parseExpression,
  typeset,
  unknownNames,
  type Vocabulary,
  vocabularyIn,
} from "../../core/formula/index.ts";
import { withFields } from "../../core/setup/fields.ts";
import { vocabularyOf } from "../../core/setup/scope.ts";
import { edit, inBurst } from "../state/edit.ts";
import { declareParameters, withRange } from "../state/parameters.ts";
import { useFailureAt, useIsCurrent, useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { Button } from "./Button.tsx";
import { Message } from "./Message.tsx";
import { Tex } from "./Tex.tsx";

/** A place in the setup, or the variables of a formula that has its own, such as a curve's `t`. */
type Place = Parameters<typeof vocabularyOf>[1] | string[] | Vocabulary;

interface FormulaFieldProps {
  label: string;
  value: string;
  /** Decides the names that it may use, and whether it has an equals sign. */
  place: Place;
  /** Called for every key. The edits of a burst of typing are one undo step. */
  onChange: (text: string) => void;
  /** A failure of the run at this place in the setup is shown here. */
  path?: SetupPath;
  /** TeX set before the formula, such as `u =`. */
  prefix?: string;
  placeholder?: string;
  /** Whether it may be left empty. */
  optional?: boolean;
}

interface Reading {
  tex?: string;
  fault?: Diagnostic;
  unknown: string[];
}

function readFormula(text: string, place: Place, vocabulary: Vocabulary): Reading {
  try {
    const parse = place === "equation" || place === "condition" ? parseEquation : parseExpression;
    return { tex: typeset(parse(text, vocabulary)), unknown: [] };
  } catch (error) {
    return { fault: toFailure(error), unknown: unknownNames(text, vocabulary) };
  }
}

/** The same text as the input, invisible but for the mark. It also gives the input its height. */
function Underlay({ text, span }: { text: string; span?: [number, number] }): ReactElement {
  const [start, end] = span ? [span[0], Math.max(span[1], span[0] + 1)] : [0, 0];
  const padded = `${text}\u00a0`;
  return (
    <div className="formula-underlay" aria-hidden>
      {padded.slice(0, start)}
      {span && <mark>{padded.slice(start, end)}</mark>}
      {padded.slice(end)}
    </div>
  );
}

export function FormulaField(props: FormulaFieldProps): ReactElement {
  const { label, value, place, onChange, path, prefix, placeholder, optional } = props;
  const id = useId();
  // As text, so that moving a slider does not parse and typeset every formula again.
  const vocabulary = useWorkbench(({ setup }) =>
    JSON.stringify(
      Array.isArray(place)
        ? vocabularyIn(place, Object.keys(setup.parameters))
        : typeof place === "object"
          ? place
          : vocabularyOf(setup, place),
    ),
  );
  const reading = useMemo(
    (): Reading => (optional && !value.trim() ? { unknown: [] } : readFormula(value, place, JSON.parse(vocabulary))),
    [value, place, vocabulary, optional],
  );
  const failure = useFailureAt(path);
  const isCurrent = useIsCurrent(useResults((results) => failure && results.latest));
  const fault = reading.fault ?? (isCurrent ? failure : undefined);

  return (
    <div className="formula" data-invalid={fault ? "" : undefined}>
      <div className="formula-box">
        <div className="formula-source">
          <Underlay text={value} span={fault?.span} />
          <textarea
            rows={1}
            aria-label={label}
            aria-invalid={fault !== undefined}
            aria-describedby={fault && id}
            value={value}
            placeholder={placeholder}
            spellCheck={false}
            autoCapitalize="off"
            autoCorrect="off"
            onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
            onChange={(event) => inBurst(id, () => onChange(event.target.value.replace(/[\r\n]/g, " ")))}
          />
        </div>
        {reading.tex && <Tex className="formula-typeset" tex={`\\displaystyle ${prefix ?? ""} ${reading.tex}`} />}
      </div>
      {fault && (
        <Message id={id} message={fault.message} hint={fault.hint}>
          {reading.unknown.map((name) => (
            <Button
              key={name}
              icon={Plus}
              onClick={() => edit((draft) => declareParameters(draft, { [name]: withRange(1) }))}
            >
              Make {name} a parameter
            </Button>
          ))}
          {place === "equation" &&
            reading.unknown.map((name) => (
              <Button
                key={name}
                icon={Plus}
                onClick={() => edit((draft) => withFields(draft, [...draft.problem.fields, name]))}
              >
                Make {name} an unknown
              </Button>
            ))}
        </Message>
      )}
    </div>
  );
}
