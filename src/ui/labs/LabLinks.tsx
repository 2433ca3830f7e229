import { FlaskConical, Grid3x3 } from "lucide-react";
import type { ReactElement } from "react";
import type { Inspection } from "../../core/run/results.ts";
import { Button } from "../controls/index.ts";
import { setView } from "../state/edit.ts";
import { clickedPoints } from "./clicked-points.ts";
import { loadPoints } from "./lab-edits.ts";

/** Copies the inspected stencil's nodes and operator into the labs, and opens one. */
export function LabLinks({ inspection, operator }: { inspection: Inspection; operator?: string }): ReactElement {
  function open(lab: "stencil" | "qr"): void {
    loadPoints(clickedPoints(inspection), {
      ...(operator && { operator }),
      ...(lab === "qr" && { matrix: "stencil", step: undefined }),
    });
    setView({ lab });
  }
  return (
    <div className="row">
      <Button
        icon={FlaskConical}
        title="Move these nodes, and try any operator on them"
        onClick={() => open("stencil")}
      >
        Stencil lab
      </Button>
      <Button icon={Grid3x3} title="Factorise the local matrix in three ways" onClick={() => open("qr")}>
        QR view
      </Button>
    </div>
  );
}
