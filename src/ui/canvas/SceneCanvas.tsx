import { type ReactElement, useMemo } from "react";
import { WorkbenchScene } from "../../view/scene/scene.ts";
import { ScreenCanvas } from "./ScreenCanvas.tsx";
import type { Stage } from "./stage.ts";

export function SceneCanvas({ stage: { picture, viewport, orbit, loupe } }: { stage: Stage }): ReactElement {
  const shot = useMemo(() => ({ picture, viewport, orbit, loupe }), [picture, viewport, orbit, loupe]);
  return <ScreenCanvas kind={WorkbenchScene} shot={shot} />;
}
