import { Columns2 } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { addVariant } from "./variant-edits.ts";

export function CompareButton(): ReactElement {
  const isOn = useWorkbench(({ setup }) => setup.compare !== undefined);
  return (
    <Button
      variant="quiet"
      icon={Columns2}
      aria-pressed={isOn}
      title={isOn ? "End the comparison. Undo brings it back." : "Solve variants of this setup side by side"}
      onClick={() => edit((draft) => (isOn ? { ...draft, compare: undefined } : addVariant(draft)))}
    >
      Compare
    </Button>
  );
}
