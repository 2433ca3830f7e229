import { type PointerEvent, type ReactElement, useLayoutEffect, useRef, useState } from "react";
import type { TallMatrix } from "../../core/linalg/textbook-qr.ts";
import { largestEntry, matrixPixels } from "../../view/charts/matrix-pixels.ts";
import { signedPixels } from "../../view/charts/signed-pixels.ts";
import type { Theme } from "../../view/colours.ts";
import { Quantity } from "../controls/index.ts";
import { useWorkbench } from "../state/store.ts";

/** Logarithmic colour spans this many powers of ten, so that round-off is just visible. */
export const DECADES = 18;

interface MatrixViewProps {
  title: string;
  matrix: TallMatrix;
  /** For logarithmic colour, the size that gets the full one. Else it goes with the square root, as in the inspector. */
  scale?: number;
}

function Numbers({ title, matrix: { rows, columns, values } }: MatrixViewProps): ReactElement {
  const upTo = (count: number): number[] => [...new Array(count).keys()];
  return (
    <table className="qr-numbers" aria-label={title}>
      <tbody>
        {upTo(rows).map((row) => (
          <tr key={row}>
            {upTo(columns).map((column) => (
              <td key={column} title={String(values[row * columns + column])}>
                <Quantity
                  value={values[row * columns + column]}
                  digits={Math.abs(values[row * columns + column]) < 1e-3 ? 2 : 4}
                />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function logarithmicPixels(values: Float64Array, scale: number, theme: Theme): Uint8ClampedArray<ArrayBuffer> {
  const strengthOf = (value: number): number => Math.max(0, 1 + Math.log10(Math.abs(value) / scale) / DECADES);
  return signedPixels(
    values.map((value) => Math.sign(value) * strengthOf(value)),
    theme,
  );
}

function Pixels({ title, matrix: { rows, columns, values }, scale }: MatrixViewProps): ReactElement {
  const theme = useWorkbench((state) => state.theme);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [pointer, setPointer] = useState<number[]>();
  useLayoutEffect(() => {
    const pixels = scale ? logarithmicPixels(values, scale, theme) : matrixPixels(values, theme);
    canvas.current?.getContext("2d")?.putImageData(new ImageData(pixels, columns), 0, 0);
  }, [values, columns, scale, theme]);

  function follow(event: PointerEvent): void {
    const { top, left, width, height } = event.currentTarget.getBoundingClientRect();
    setPointer([(event.clientY - top) / height, (event.clientX - left) / width]);
  }
  const cell = pointer?.map((share, axis) => {
    const count = axis === 0 ? rows : columns;
    return Math.max(0, Math.min(count - 1, Math.floor(share * count)));
  });
  return (
    <>
      <canvas
        ref={canvas}
        role="img"
        aria-label={title}
        width={columns}
        height={rows}
        onPointerMove={follow}
        onPointerLeave={() => setPointer(undefined)}
      />
      <span className="help">
        {cell ? `(${cell[0] + 1}, ${cell[1] + 1}): ` : "largest "}
        <Quantity value={cell ? values[cell[0] * columns + cell[1]] : largestEntry(values)} />
      </span>
    </>
  );
}

export function isWrittenOut({ rows, columns }: TallMatrix): boolean {
  return rows <= 8 && columns <= 3;
}

export function MatrixView(props: MatrixViewProps & { asNumbers: boolean }): ReactElement {
  const { title, matrix, asNumbers } = props;
  return (
    <figure className="qr-matrix">
      <figcaption>
        {title} <span className="help">{`${matrix.rows} × ${matrix.columns}`}</span>
      </figcaption>
      {asNumbers ? <Numbers {...props} /> : <Pixels {...props} />}
    </figure>
  );
}
