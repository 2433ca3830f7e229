import { Columns2 } from "lucide-react";
import type { ReactElement } from "react";
import type { Setup } from "../../core/setup/setup.ts";
import { Button } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { addVariant } from "./variant-edits.ts";

/** The comparison last ended, which the button brings back on the same sheet. */
let ended: { opening: number; compare: Setup["compare"] } | undefined;

function toggle(): void {
  const { opening, setup } = useWorkbench.getState();
  if (setup.compare) ended = { opening, compare: setup.compare };
  const compare = !setup.compare && ended?.opening === opening ? ended.compare : undefined;
  edit((draft) => (setup.compare || compare ? { ...draft, compare } : addVariant(draft)));
}

export function CompareButton(): ReactElement {
  const isOn = useWorkbench(({ setup }) => setup.compare !== undefined);
  return (
    <Button
      variant="quiet"
      icon={Columns2}
      aria-pressed={isOn}
      title={isOn ? "End the comparison" : "Solve variants of this setup side by side"}
      onClick={toggle}
    >
      Compare
    </Button>
  );
}
