import type { ReactElement } from "react";
import { toFailure } from "../../core/base/diagnostic.ts";
import { evaluateConstant } from "../../core/formula/index.ts";
import type { Scalar, Shape } from "../../core/geometry/shapes.ts";
import { parameterValues } from "../../core/setup/scope.ts";
import { releaseFit } from "../canvas/canvas-store.ts";
import { ScalarField, TextField } from "../controls/index.ts";
import { tryEdit } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { rename } from "./shape-edits.ts";

export interface ShapeProps<Kind extends Shape = Shape> {
  shape: Kind;
  index: number;
}

/** Puts the changed shape in the place of shape `index`, or says why the typed `value` is refused. */
function commit(index: number, changed: () => Shape, value: Scalar): string | undefined {
  try {
    if (typeof value === "string") evaluateConstant(value, parameterValues(useWorkbench.getState().setup));
  } catch (error) {
    const { message, hint } = toFailure(error);
    return `${message} ${hint ?? ""}`;
  }
  releaseFit();
  return tryEdit((draft) => {
    draft.domain.shapes[index] = changed();
  })?.message;
}

interface ValueProps<Value> {
  label: string;
  index: number;
  value: Value;
  change: (value: Value) => Shape;
}

type TupleProps<Value> = ValueProps<Value> & { names?: string[] };

export function Tuple<Value extends Scalar[]>(props: TupleProps<Value>): ReactElement {
  const { label, index, value, change, names = ["x", "y", "z"] } = props;
  return (
    <>
      {names.slice(0, value.length).map((name, axis) => (
        <ScalarField
          key={name}
          label={`${label} ${name}`}
          value={value[axis]}
          onChange={(typed) => commit(index, () => change(value.with(axis, typed) as Value), typed)}
        />
      ))}
    </>
  );
}

export function TupleRow<Value extends Scalar[]>(props: TupleProps<Value>): ReactElement {
  return (
    <div className="coordinate-row" data-columns={props.value.length}>
      <span>{props.label}</span>
      <Tuple {...props} />
    </div>
  );
}

export function ScalarRow({ label, index, value, change }: ValueProps<Scalar>): ReactElement {
  return (
    <div className="coordinate-row">
      <span>{label}</span>
      <ScalarField label={label} value={value} onChange={(typed) => commit(index, () => change(typed), typed)} />
    </div>
  );
}

interface PartNameProps {
  label: string;
  index: number;
  edge: number;
  name: string | null;
  placeholder?: string;
}

export function PartName({ index, edge, name, ...shared }: PartNameProps): ReactElement {
  return (
    <TextField
      {...shared}
      value={name ?? ""}
      onCommit={(text) => tryEdit((draft) => rename(draft, { shape: index, edge }, text))?.message}
    />
  );
}
