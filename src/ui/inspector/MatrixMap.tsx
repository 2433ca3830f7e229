import { type PointerEvent, type ReactElement, useLayoutEffect, useRef, useState } from "react";
import type { LocalMatrix } from "../../core/run/results.ts";
import { largestEntry, matrixPixels } from "../../view/charts/matrix-pixels.ts";
import { SCENE_COLOURS, WEIGHT_COLOURS } from "../../view/colours.ts";
import { Quantity } from "../controls/index.ts";
import { useWorkbench } from "../state/store.ts";

export function MatrixMap({ matrix }: { matrix: LocalMatrix }): ReactElement {
  const { label, size, shown, values, split, condition } = matrix;
  const theme = useWorkbench((state) => state.theme);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [pointer, setPointer] = useState<[number, number]>();

  useLayoutEffect(() => {
    if (shown > 0)
      canvas.current?.getContext("2d")?.putImageData(new ImageData(matrixPixels(values, theme), shown), 0, 0);
  }, [values, shown, theme]);

  function follow(event: PointerEvent<HTMLCanvasElement>): void {
    const { top, left, width, height } = event.currentTarget.getBoundingClientRect();
    setPointer([(event.clientY - top) / height, (event.clientX - left) / width]);
  }

  const cell = pointer?.map((fraction) => Math.max(0, Math.min(shown - 1, Math.floor(fraction * shown))));
  const percent = (fraction: number): string => `${100 * fraction}%`;
  const ramp = [WEIGHT_COLOURS.positive, SCENE_COLOURS.paper, WEIGHT_COLOURS.negative].map((colour) => colour[theme]);
  const largest = largestEntry(values);
  return (
    <>
      <div className="matrix">
        <div className="matrix-picture">
          <canvas
            ref={canvas}
            role="img"
            aria-label={label}
            width={shown}
            height={shown}
            onPointerMove={follow}
            onPointerLeave={() => setPointer(undefined)}
          />
          {split !== undefined && split < size && (
            <>
              <span className="matrix-rule" style={{ inset: `${percent(split / size)} 0 auto` }} />
              <span className="matrix-rule" style={{ inset: `0 auto 0 ${percent(split / size)}` }} />
            </>
          )}
          {cell && (
            <span
              className="matrix-cell"
              style={{ top: percent(cell[0] / shown), left: percent(cell[1] / shown), width: percent(1 / shown) }}
            />
          )}
        </div>
        <div className="matrix-ramp" style={{ background: `linear-gradient(${ramp.join()})` }} />
        <div className="matrix-ticks" title="Colour goes with the square root of an entry's size">
          {[1, 0.25, 0, -0.25, -1].map((share) => (
            <Quantity key={share} value={share * largest} digits={2} />
          ))}
        </div>
      </div>
      <dl className="facts">
        <dt>Condition number</dt>
        <dd data-testid="local-condition">
          <b>
            <Quantity value={condition} digits={2} />
          </b>
        </dd>
        <dt>{cell && shown === size ? `Row ${cell[0] + 1}, column ${cell[1] + 1}` : "Entry under the pointer"}</dt>
        <dd data-testid="matrix-entry">
          {cell ? <Quantity value={values[cell[0] * shown + cell[1]]} digits={4} /> : "–"}
        </dd>
      </dl>
      <p className="help">
        {label}
        {shown < size && ` (thinned to ${shown} rows and columns)`}
      </p>
    </>
  );
}
