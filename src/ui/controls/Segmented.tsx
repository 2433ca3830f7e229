import { ToggleGroup } from "radix-ui";
import type { ReactElement } from "react";

interface SegmentedProps<Id extends string> {
  label: string;
  value: Id | undefined;
  options: readonly { id: Id; label: string; advice?: string }[];
  onChange: (id: Id) => void;
}

/** A few alternatives side by side. Each has the role "radio". */
export function Segmented<Id extends string>({ label, value, options, onChange }: SegmentedProps<Id>): ReactElement {
  return (
    <ToggleGroup.Root
      type="single"
      className="segmented"
      aria-label={label}
      value={value ?? ""}
      onValueChange={(id) => id && onChange(id as Id)}
    >
      {options.map((option) => (
        <ToggleGroup.Item key={option.id} value={option.id} title={option.advice}>
          {option.label}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
