import { range } from "d3-array";
import type { ReactElement } from "react";
import { defaultSweep } from "../../core/run/study-defaults.ts";
import { studySweepables } from "../../core/run/study-plan.ts";
import { spreadValues } from "../../core/run/sweeps.ts";
import type { Setup, Study } from "../../core/setup/setup.ts";
import { MOST_COMPARED, MOST_SEEDS } from "../../core/setup/variant-schema.ts";
import { Button, Field, Fold, NumberField, Select, Switch } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { notify } from "../state/notices.ts";
import { useWorkbench } from "../state/store.ts";
import { changeStudy } from "./actions.ts";
import { MOST_POINTS, sweepStyle } from "./sweep.ts";

type Sweep = Pick<Study, "sweep" | "values">;

const NONE = "none";

interface RangeProps {
  sweep: Sweep;
  /** Starts the fields' accessible names. */
  name: string;
  countLabel: string;
  onChange: (values: number[]) => string | undefined;
}

function Range({ sweep: { sweep, values: all }, name, countLabel, onChange }: RangeProps): ReactElement {
  const style = sweepStyle(
    useWorkbench(({ setup }) => setup),
    sweep,
  );
  // Geometric steps never reach 0, so it is a point of its own.
  const hasZero = style.logarithmic && all.includes(0) && all.some((value) => value > 0);
  const values = hasZero ? all.filter((value) => value !== 0) : all;
  const [first, last, length] = [values[0], values[values.length - 1], Math.max(2, values.length)];
  const withZero = (others: number[]): number[] => (others[0] < others[1] ? [0, ...others] : [...others, 0]);
  function change(from: number, to: number, count: number): string | undefined {
    if (style.logarithmic && (from <= 0 || to <= 0)) return "It must be above 0.";
    const spread = spreadValues(from, to, count, style);
    return onChange(hasZero ? withZero(spread) : spread);
  }
  return (
    <>
      <fieldset className="study-range">
        <legend>Range of {style.name}</legend>
        <span>from</span>
        <span>to</span>
        <span>points</span>
        <NumberField
          label={`${name} from`}
          value={first}
          integer={style.integer}
          onChange={(from) => change(from, last, length)}
        />
        <NumberField
          label={`${name} to`}
          value={last}
          integer={style.integer}
          onChange={(to) => change(first, to, length)}
        />
        <NumberField
          label={countLabel}
          value={values.length}
          integer
          min={2}
          max={MOST_POINTS}
          onChange={(count) => change(first, last, count)}
        />
      </fieldset>
      {style.logarithmic && (hasZero || style.least <= 0) && (
        <Switch label="Also at 0" checked={hasZero} onChange={(on) => onChange(on ? withZero(values) : values)} />
      )}
    </>
  );
}

function change(recipe: (setup: Setup) => Partial<Study>): void {
  const message = changeStudy(recipe);
  if (message) notify({ topic: "edit", tone: "error", message });
}

export function StudyOptions({ study, isUnfolded }: { study: Study; isUnfolded: boolean }): ReactElement {
  const { sweep, second, seeds, variants } = study;
  const sweepables = studySweepables(useWorkbench(({ setup }) => setup));
  const optionsBut = (...taken: (string | undefined)[]): { id: string; label: string }[] =>
    sweepables
      .filter(({ path }) => !taken.includes(path) && !(seeds && path === "nodes.seed"))
      .map(({ path, name }) => ({ id: path, label: name }));
  const sweeps = optionsBut(second?.sweep);
  const takesSeeds =
    sweepables.some(({ path }) => path === "nodes.seed") && ![sweep, second?.sweep].includes("nodes.seed");
  const seedCount = (
    <NumberField
      label="Number of seeds"
      value={seeds?.length ?? 1}
      integer
      min={1}
      max={MOST_SEEDS}
      onChange={(count) => changeStudy(() => ({ seeds: count > 1 ? range(1, count + 1) : undefined }))}
    />
  );
  return (
    <>
      <Range
        sweep={study}
        name="Study"
        countLabel="Number of points"
        onChange={(values) => changeStudy(() => ({ values }))}
      />
      {second && (
        <Range
          sweep={second}
          name="Rows"
          countLabel="Number of rows"
          onChange={(values) => changeStudy(() => ({ second: { ...second, values } }))}
        />
      )}
      <Fold title="Options" reveal={isUnfolded}>
        <Field label="Sweep">
          <Select
            label="Swept setting"
            value={sweeps.find(({ id }) => id === sweep)?.id}
            options={sweeps}
            onChange={(path) => change((setup) => defaultSweep(setup, path))}
          />
        </Field>
        <Field label={study.subject ? "A curve for each" : "Against, as a heat map"}>
          <Select
            label="Second setting"
            value={second?.sweep ?? NONE}
            options={[{ id: NONE, label: "nothing" }, ...optionsBut(sweep)]}
            onChange={(path) =>
              change((setup) =>
                path === NONE ? { second: undefined } : { second: defaultSweep(setup, path, 7), against: undefined },
              )
            }
          />
        </Field>
        {(takesSeeds || seeds) && <Field label="Node seeds" aside={seedCount} />}
        {!second && (
          <Switch
            label="Against time"
            checked={study.against === "time"}
            onChange={(on) => change(() => ({ against: on ? "time" : undefined }))}
          />
        )}
        {variants && variants.length >= 2 && variants.length <= MOST_COMPARED && (
          <Button
            onClick={() =>
              edit((draft) => ({ ...draft, compare: { variants }, study: { ...study, variants: undefined } }))
            }
          >
            Compare its variants
          </Button>
        )}
        {variants && <Button onClick={() => change(() => ({ variants: undefined }))}>Drop its own variants</Button>}
      </Fold>
    </>
  );
}
