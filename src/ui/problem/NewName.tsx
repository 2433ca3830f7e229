import type { ReactElement } from "react";
import { toFailure } from "../../core/base/diagnostic.ts";
import { checkName } from "../../core/formula/index.ts";
import { TextField } from "../controls/index.ts";
import { takenNames } from "../state/parameters.ts";
import { useWorkbench } from "../state/store.ts";

interface NewNameProps {
  what: "parameter" | "definition";
  onAdd: (name: string) => void;
  autoFocus?: boolean;
}

/** Takes a name that formulas can use and that is not taken. */
export function NewName({ what, onAdd, autoFocus }: NewNameProps): ReactElement {
  function commit(name: string): string | undefined {
    if (!name) return undefined;
    if (takenNames(useWorkbench.getState().setup).includes(name)) return `The name ${name} is taken.`;
    try {
      checkName(name, what);
    } catch (error) {
      const { message, hint } = toFailure(error);
      return `${message} ${hint ?? ""}`;
    }
    onAdd(name);
    return undefined;
  }
  return (
    <TextField
      label={`Name of a new ${what}`}
      placeholder={`Name a new ${what}, then Enter`}
      value=""
      onCommit={commit}
      autoFocus={autoFocus}
    />
  );
}
