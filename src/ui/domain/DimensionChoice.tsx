import { type ReactElement, useState } from "react";
import type { Dimension } from "../../core/base/points.ts";
import { type DomainOptions, dimensionOf } from "../../core/geometry/shapes.ts";
import { withDomain } from "../../core/setup/edit.ts";
import { chooseShape, chooseTool, releaseFit } from "../canvas/canvas-store.ts";
import { Button, Segmented } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { drawingOf, extruded, unitDomain } from "./dimension-edits.ts";
import { drawingBounds, useDrawing } from "./traced-shapes.ts";

const DIMENSIONS = ["1", "2", "3"].map((id) => ({ id, label: `${id}-D` }));

function switchDomain(domain: DomainOptions): void {
  chooseTool("inspect");
  chooseShape(undefined);
  releaseFit();
  edit((draft) => withDomain(draft, domain));
}

export function DimensionChoice(): ReactElement {
  const domain = useWorkbench((state) => state.setup.domain);
  const drawing = useDrawing();
  const dimension = dimensionOf(domain);
  // The offer lapses when the domain changes.
  const [offeredFor, offer] = useState<DomainOptions>();
  const bounds = offeredFor === domain ? drawingBounds(drawing) : undefined;

  function choose(wanted: Dimension): void {
    offer(undefined);
    if (wanted === dimension) return;
    if (wanted === 3 && drawingBounds(drawing)) offer(domain);
    else switchDomain((wanted === 2 && drawingOf(domain)) || unitDomain(wanted));
  }

  return (
    <>
      <Segmented
        label="Dimension"
        value={String(bounds ? 3 : dimension)}
        options={DIMENSIONS}
        onChange={(id) => choose(Number(id) as Dimension)}
      />
      {bounds && (
        <>
          <div className="domain-actions">
            <Button variant="primary" onClick={() => switchDomain(extruded(domain, bounds))}>
              Extrude the drawing
            </Button>
            <Button onClick={() => switchDomain(unitDomain(3))}>Start with a box</Button>
          </div>
          <p className="help">
            Extruding sweeps the drawing along z and keeps its names and conditions.
            {domain.shapes.some(({ type }) => type === "slit") && " Slits are left out: there are none in 3-D."}
          </p>
        </>
      )}
    </>
  );
}
