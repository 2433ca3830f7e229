import { type ReactElement, useCallback } from "react";
import type { Pattern } from "../../core/run/matrix-report.ts";
import { matrixPixels } from "../../view/charts/matrix-pixels.ts";
import type { Size } from "../../view/scene/viewport.ts";
import { PaintedCanvas } from "../controls/index.ts";
import { useWorkbench } from "../state/store.ts";
import { themeColour } from "../state/theme.ts";

/** The smallest entries are drawn as if they had this share of their row's largest, so that none is lost. */
const FAINTEST = 0.2;

export function PatternPicture({ pattern }: { pattern: Pattern }): ReactElement {
  const theme = useWorkbench((state) => state.theme);
  const { rows, columns, width, height, cells } = pattern;
  const paint = useCallback(
    (context: CanvasRenderingContext2D, size: Size) => {
      const lifted = cells.map((share) => Math.sign(share) * Math.max(FAINTEST, Math.abs(share)));
      const picture = new OffscreenCanvas(width, height);
      picture.getContext("2d")?.putImageData(new ImageData(matrixPixels(lifted, theme), width, height), 0, 0);
      const scale = Math.min((size.width - 2) / columns, (size.height - 2) / rows);
      const [across, down] = [Math.round(scale * columns), Math.round(scale * rows)];
      context.imageSmoothingEnabled = across < width || down < height;
      context.drawImage(picture, 1, 1, across, down);
      context.strokeStyle = themeColour("--line-strong");
      context.strokeRect(0.5, 0.5, across + 1, down + 1);
    },
    [cells, width, height, rows, columns, theme],
  );
  return <PaintedCanvas className="matrix-plot" label="The matrix's entries" paint={paint} />;
}

export function PatternView({ pattern }: { pattern: Pattern }): ReactElement {
  const { rows, columns, nonZeros, width, height } = pattern;
  const text = (count: number): string => count.toLocaleString("en-US");
  return (
    <>
      <p>
        {text(rows)} × {text(columns)}, with {text(nonZeros)} entries: {text(Math.round(nonZeros / rows))} a row.
      </p>
      <PatternPicture pattern={pattern} />
      <p className="help">
        Red is positive and blue negative. Wall nodes come first, then interior nodes, then ghosts.
        {(height < rows || width < columns) && " Each dot stands for a block of entries."}
      </p>
    </>
  );
}
