import { Switch as Primitive } from "radix-ui";
import { type ReactElement, useId } from "react";

interface SwitchProps {
  label: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
  disabled?: boolean;
}

export function Switch({ label, checked, onChange, disabled }: SwitchProps): ReactElement {
  const id = useId();
  return (
    <span className="switch">
      <Primitive.Root id={id} checked={checked} onCheckedChange={onChange} disabled={disabled}>
        <Primitive.Thumb />
      </Primitive.Root>
      <label htmlFor={id}>{label}</label>
    </span>
  );
}
