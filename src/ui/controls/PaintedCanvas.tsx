import { type ComponentProps, type ReactElement, useLayoutEffect, useRef, useState } from "react";
import type { Size } from "../../view/scene/viewport.ts";

export type Painter = (context: CanvasRenderingContext2D, size: Size) => void;

interface PaintedCanvasProps extends ComponentProps<"canvas"> {
  label: string;
  /** Draws in CSS pixels on a cleared canvas. It is called again when it is another function, or the size changes. */
  paint: Painter;
}

/** Its style must give it a size. */
export function PaintedCanvas({ label, paint, ...rest }: PaintedCanvasProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [size, setSize] = useState<Size>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    if (canvas.current) observer.observe(canvas.current);
    return () => observer.disconnect();
  }, []);
  const ratio = Math.min(devicePixelRatio, 2);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || !size?.width || !size.height) return;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, size.width + 1, size.height + 1);
    paint(context, size);
  }, [paint, size, ratio]);
  const [width, height] = [size?.width, size?.height].map((side = 1) => Math.round(ratio * side));
  return <canvas ref={canvas} role="img" aria-label={label} width={width} height={height} {...rest} />;
}
