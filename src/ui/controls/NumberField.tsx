import { type ReactElement, useId } from "react";
import { inBurst } from "../state/edit.ts";
import { parseNumber, showNumber } from "./numbers.ts";
import { TextField, type TextFieldProps } from "./TextField.tsx";

type Shared = Pick<TextFieldProps, "label" | "placeholder" | "invalid">;

interface NumberFieldProps extends Shared {
  value: number | undefined;
  /** It may return the reason why the number is refused. */
  onChange: (value: number) => ReturnType<TextFieldProps["onCommit"]>;
  min?: number;
  max?: number;
  /** Whole numbers only; the arrow keys then step by one. */
  integer?: boolean;
}

export function NumberField(props: NumberFieldProps): ReactElement {
  const { value, onChange, min = -Infinity, max = Infinity, integer, ...shared } = props;
  const id = useId();

  function commit(text: string): ReturnType<TextFieldProps["onCommit"]> {
    const number = parseNumber(text);
    if (number === undefined) return integer ? "Type a whole number, in digits only." : "Type a number, such as 0.25.";
    if (integer && !Number.isInteger(number)) return "Type a whole number.";
    if (number < min) return `The least is ${showNumber(min)}.`;
    if (number > max) return `The most is ${showNumber(max)}.`;
    return onChange(number);
  }

  return (
    <TextField
      {...shared}
      className="number-field"
      value={value === undefined ? "" : showNumber(value)}
      onCommit={commit}
      onKeyDown={(event) => {
        if (!integer || value === undefined || (event.key !== "ArrowUp" && event.key !== "ArrowDown")) return;
        event.preventDefault();
        inBurst(id, () => commit(String(value + (event.key === "ArrowUp" ? 1 : -1))));
      }}
    />
  );
}

interface ScalarFieldProps extends Shared {
  value: number | string;
  onChange: (value: number | string) => ReturnType<TextFieldProps["onCommit"]>;
}

/** A number, or a short formula in the parameters. */
export function ScalarField({ value, onChange, ...shared }: ScalarFieldProps): ReactElement {
  return (
    <TextField
      {...shared}
      className="number-field"
      value={typeof value === "number" ? showNumber(value) : value}
      onCommit={(text) => (text ? onChange(parseNumber(text) ?? text) : "Type a number or a formula.")}
    />
  );
}
