import type { ReactElement } from "react";
import { formatTicks } from "../../view/scene/tick-labels.ts";
import { type ArrowScale, keyArrow } from "../../view/vectors/arrows.ts";
import type { Showing } from "../plot/showing.ts";
import { arrowPath } from "./VectorOverlay.tsx";
import { useVector } from "./vectors.ts";
import { type VectorKey as Key, VECTOR_LABELS } from "./view-formulas.ts";

const round = (value: number): string => formatTicks([value])[0];

function ArrowKey({ scale }: { scale: ArrowScale }): ReactElement {
  if (!(scale.full > 0)) return <span>Arrows: all 0</span>;
  const { size, pixels } = keyArrow(scale);
  return (
    <span data-testid="arrow-key" title="An arrow of this length stands for this size.">
      <svg aria-hidden>
        <path d={arrowPath({ left: 1 + pixels / 2, top: 5 }, pixels, 0)} />
      </svg>
      {round(size)}
      {scale.clips && <small title="Arrows that end in a bar are longer than they are drawn.">⊣ cut short</small>}
    </span>
  );
}

function Fault({ showing, vector }: { showing: Showing; vector: Key }): ReactElement | null {
  const { fault } = useVector(showing.subject, vector);
  if (!fault) return null;
  return (
    <span className="key-fault" role="status" title={`${fault.message} ${fault.hint ?? ""}`}>
      {VECTOR_LABELS[vector]} not drawn
    </span>
  );
}

/** The scale of the arrows and of the deformation, and what could not be drawn. */
export function VectorKey({ showing, scale }: { showing: Showing; scale: ArrowScale | undefined }): ReactElement {
  const { deformation } = showing.picture;
  const isSuspended = useVector(showing.subject, "deform").field && !deformation;
  return (
    <div className="key-vectors">
      {scale && <ArrowKey scale={scale} />}
      {deformation && (
        <span data-testid="deform-key" title="The displacement is multiplied by this. The outline is the body at rest.">
          Deformed <b>× {round(deformation.factor)}</b>
        </span>
      )}
      {isSuspended && <span title="Tools and isosurfaces show the body at rest.">At rest</span>}
      {(Object.keys(VECTOR_LABELS) as Key[]).map((vector) => (
        <Fault key={vector} showing={showing} vector={vector} />
      ))}
    </div>
  );
}
