import { lazy, type ReactElement, Suspense } from "react";
import { Canvas } from "../canvas/Canvas.tsx";
import { useDimension } from "../state/shown.ts";

const CANVASES = {
  1: lazy(async () => ({ default: (await import("../line/LineCanvas.tsx")).LineCanvas })),
  2: Canvas,
  3: lazy(async () => ({ default: (await import("../solid/SolidCanvas.tsx")).SolidCanvas })),
};

export function DomainCanvas(): ReactElement {
  const dimension = useDimension();
  const Chosen = CANVASES[dimension];
  // The key ends the old canvas at once; Suspense would only hide it while the new one loads.
  return (
    <Suspense key={dimension}>
      <Chosen />
    </Suspense>
  );
}
