import { ChevronDown } from "lucide-react";
import type { ReactElement } from "react";

interface SelectProps<Id extends string> {
  /** The accessible name; put it in a `Field` for a visible one. */
  label: string;
  /** Undefined shows the placeholder. */
  value: Id | undefined;
  options: readonly { id: Id; label: string; advice?: string }[];
  onChange: (id: Id) => void;
  placeholder?: string;
}

export function Select<Id extends string>(props: SelectProps<Id>): ReactElement {
  const { label, value, options, onChange, placeholder } = props;
  return (
    <span className="select">
      <select aria-label={label} value={value ?? ""} onChange={(event) => onChange(event.target.value as Id)}>
        {value === undefined && (
          <option value="" disabled hidden>
            {placeholder}
          </option>
        )}
        {options.map((option) => (
          <option key={option.id} value={option.id} title={option.advice}>
            {option.label}
          </option>
        ))}
      </select>
      <ChevronDown aria-hidden />
    </span>
  );
}
