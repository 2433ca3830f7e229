import { type ReactElement, useLayoutEffect, useRef } from "react";
import { signedPixels } from "../../view/charts/signed-pixels.ts";
import { useWorkbench } from "../state/store.ts";

export function CardinalPicture({ side, values }: { side: number; values: Float64Array }): ReactElement {
  const theme = useWorkbench((state) => state.theme);
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    canvas.current?.getContext("2d")?.putImageData(new ImageData(signedPixels(values, theme), side), 0, 0);
  }, [side, values, theme]);
  return <canvas ref={canvas} role="img" aria-label="Cardinal function" width={side} height={side} />;
}
