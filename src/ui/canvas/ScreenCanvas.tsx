import { type ReactElement, useLayoutEffect, useRef, useState } from "react";
import { openContext, type SceneStatus } from "../../view/scene/screen.ts";

const TROUBLE: Record<Exclude<SceneStatus, "ready">, string> = {
  unavailable:
    "This browser offers no WebGL 2, so nodes and fields cannot be drawn. The numbers, the inspector and the studies still work. Turn on hardware acceleration, or try another browser.",
  lost: "The graphics card was reset. The picture returns when it is ready; if it does not, reload. Nothing is lost.",
};

interface Scene<Shot> {
  show(shot: Shot): void;
  dispose(): void;
}

interface ScreenCanvasProps<Shot> {
  kind: new (
    canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
    onStatus: (status: SceneStatus) => void,
  ) => Scene<Shot>;
  /** It is drawn whenever it is another object. Without one, the canvas is hidden. */
  shot: Shot | undefined;
}

/** A WebGL canvas with a scene that lives as long as it does, or the reason why there is no picture. */
export function ScreenCanvas<Shot>({ kind, shot }: ScreenCanvasProps<Shot>): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [scene, setScene] = useState<Scene<Shot>>();
  const [status, setStatus] = useState<SceneStatus>("ready");
  useLayoutEffect(() => {
    const context = canvas.current && openContext(canvas.current);
    const created = canvas.current && context ? new kind(canvas.current, context, setStatus) : undefined;
    setStatus(created ? "ready" : "unavailable");
    setScene(created);
    return () => created?.dispose();
  }, [kind]);
  useLayoutEffect(() => {
    if (shot) scene?.show(shot);
  }, [scene, shot]);
  return (
    <>
      <canvas ref={canvas} data-status={status} hidden={!shot} />
      {status !== "ready" && (
        <p className="canvas-trouble" role="status">
          {TROUBLE[status]}
        </p>
      )}
    </>
  );
}
