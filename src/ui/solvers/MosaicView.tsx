import { interpolateYlGnBu } from "d3-scale-chromatic";
import { type PointerEvent, type ReactElement, useCallback, useMemo, useState } from "react";
import type { Mosaic, Tile } from "../../core/linalg/hierarchical/hierarchical-lu.ts";
import type { Size } from "../../view/scene/viewport.ts";
import { PaintedCanvas } from "../controls/index.ts";
import { useWorkbench } from "../state/store.ts";
import { themeColour } from "../state/theme.ts";
import "./mosaic.css";

const DENSE = "#d6604d";
/** The share of the colour map in use. Dark numerals stay legible on it. */
const PALE = [0.12, 0.55];

function describe({ height, width, rank }: Tile): string {
  return `${height} × ${width}, ${rank === undefined ? "dense" : rank === 0 ? "zero" : `of rank ${rank}`}`;
}

function colourAt(share: number): string {
  return interpolateYlGnBu(PALE[0] + (PALE[1] - PALE[0]) * share);
}

function sideOf({ width, height }: Size): number {
  return Math.min(width, height) - 1;
}

export function MosaicView({ mosaic: { size, tiles, stored } }: { mosaic: Mosaic }): ReactElement {
  const theme = useWorkbench((state) => state.theme);
  const [pointed, setPointed] = useState<Tile>();
  const largest = useMemo(() => tiles.reduce((most, { rank = 0 }) => Math.max(most, rank), 0), [tiles]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the colours are read from the theme's variables
  const paint = useCallback(
    (context: CanvasRenderingContext2D, room: Size) => {
      const scale = sideOf(room) / size;
      Object.assign(context, { textAlign: "center", textBaseline: "middle", strokeStyle: themeColour("--text-muted") });
      const font = getComputedStyle(document.body).fontFamily;
      for (const { row, column, height, width, rank } of tiles) {
        const [x, y, across, down] = [column * scale + 0.5, row * scale + 0.5, width * scale, height * scale];
        const side = Math.min(across, down);
        context.fillStyle = rank ? colourAt(Math.log(rank) / Math.log(Math.max(2, largest))) : DENSE;
        if (rank !== 0) context.fillRect(x, y, across, down);
        context.lineWidth = Math.min(0.6, side / 20);
        context.strokeRect(x, y, across, down);
        if (!rank || down < 10 || across < 6 * String(rank).length + 3) continue;
        context.fillStyle = "#10202b";
        context.font = `${Math.min(16, Math.max(9, side / 2))}px ${font}`;
        context.fillText(String(rank), x + across / 2, y + down / 2 + 0.5);
      }
    },
    [tiles, size, largest, theme],
  );
  function point({ currentTarget, clientX, clientY }: PointerEvent): void {
    const box = currentTarget.getBoundingClientRect();
    const [x, y] = [clientX - box.left, clientY - box.top].map((offset) => (offset * size) / sideOf(box));
    setPointed(
      tiles.find(({ row, column, height, width }) => y >= row && y < row + height && x >= column && x < column + width),
    );
  }
  return (
    <div className="mosaic">
      <PaintedCanvas
        label="The blocks of the factors, with their ranks"
        paint={paint}
        onPointerMove={point}
        onPointerLeave={() => setPointed(undefined)}
      />
      <div className="mosaic-key">
        <p>
          <i style={{ background: DENSE }} /> Dense
        </p>
        {largest > 0 && (
          <p>
            <i style={{ background: `linear-gradient(to right, ${[0, 0.5, 1].map(colourAt)})` }} /> Rank 1 to {largest}
          </p>
        )}
        <p>
          <i /> Zero
        </p>
        <p className="help" data-testid="mosaic-summary">
          L and U of {size.toLocaleString("en-US")} free unknowns hold {stored.toLocaleString("en-US")} numbers.
        </p>
        <p>{pointed && describe(pointed)}</p>
      </div>
    </div>
  );
}
