import { FlaskConical } from "lucide-react";
import { type ComponentType, type ReactElement, useEffect, useState } from "react";
import { Button } from "../controls/index.ts";
import { setView } from "../state/edit.ts";
import { notify } from "../state/notices.ts";
import { useWorkbench } from "../state/store.ts";

export function LabsButton(): ReactElement {
  const isOpen = useWorkbench((state) => state.setup.view.lab !== undefined);
  const [loaded, setLoaded] = useState<{ Labs: ComponentType }>();

  useEffect(() => {
    if (!isOpen) return;
    import("./Labs.tsx").then(setLoaded, () => {
      setView({ lab: undefined });
      notify({
        topic: "labs",
        tone: "error",
        message: "The labs could not be loaded.",
        hint: "Reload to try again; your work is kept.",
      });
    });
  }, [isOpen]);

  return (
    <>
      <Button variant="quiet" icon={FlaskConical} onClick={() => setView({ lab: "stencil" })}>
        Labs
      </Button>
      {isOpen && loaded && <loaded.Labs />}
    </>
  );
}
