import { type ReactElement, useLayoutEffect, useRef, useState } from "react";
import { type SceneStatus, WorkbenchScene } from "../../view/scene/scene.ts";
import type { Stage } from "./stage.ts";

export const TROUBLE: Record<Exclude<SceneStatus, "ready">, string> = {
  unavailable:
    "This browser offers no WebGL 2, so nodes and fields cannot be drawn. The numbers, the inspector and the studies still work. Turn on hardware acceleration, or try another browser.",
  lost: "The graphics card was reset. The picture returns when it is ready; if it does not, reload. Nothing is lost.",
};

export function SceneCanvas({ stage: { picture, viewport, orbit, loupe } }: { stage: Stage }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [scene, setScene] = useState<WorkbenchScene>();
  const [status, setStatus] = useState<SceneStatus>("ready");

  useLayoutEffect(() => {
    const created = canvas.current ? WorkbenchScene.create(canvas.current, setStatus) : undefined;
    setScene(created);
    return () => created?.dispose();
  }, []);
  useLayoutEffect(() => scene?.show({ picture, viewport, orbit, loupe }), [scene, picture, viewport, orbit, loupe]);

  return (
    <>
      <canvas ref={canvas} data-status={status} />
      {status !== "ready" && (
        <p className="canvas-trouble" role="status">
          {TROUBLE[status]}
        </p>
      )}
    </>
  );
}
