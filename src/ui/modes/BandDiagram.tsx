import { ticks } from "d3-array";
import type { KeyboardEvent, MouseEvent, ReactElement } from "react";
import type { BandPoint, Bands } from "../../core/run/modes.ts";
import { formatTicks, formatValue } from "../../view/scene/tick-labels.ts";
import "./modes.css";

const [WIDTH, HEIGHT] = [290, 320];
const PLOT = { left: 42, right: 280, top: 22, bottom: 298 };
/** A frequency above this is the round-off of a zero mode. */
const LEAST_FREQUENCY = -0.02;
const ARROWS: Readonly<Record<string, Place>> = {
  ArrowLeft: { point: -1, mode: 0 },
  ArrowRight: { point: 1, mode: 0 },
  ArrowDown: { point: 0, mode: -1 },
  ArrowUp: { point: 0, mode: 1 },
};

interface Place {
  point: number;
  mode: number;
}

interface BandDiagramProps {
  bands: Bands;
  chosen?: Place;
  onChoose?: (place: Place) => void;
}

/** Where each point stands across the plot, by the length of the path so far. */
function acrossOf(path: readonly BandPoint[]): number[] {
  const lengths = [0];
  for (let i = 1; i < path.length; i++)
    lengths.push(lengths[i - 1] + Math.hypot(...path[i].wavevector.map((k, axis) => k - path[i - 1].wavevector[axis])));
  return lengths.map((length) => PLOT.left + ((PLOT.right - PLOT.left) * length) / lengths[path.length - 1]);
}

/** Against the frequency, or against lambda itself where that is negative. */
export function BandDiagram({ bands: { path, gaps }, chosen, onChoose }: BandDiagramProps): ReactElement {
  const isWave = path.every(({ frequencies }) => frequencies.every((frequency) => frequency > LEAST_FREQUENCY));
  const levels = path.map(({ frequencies, eigenvalues }) => (isWave ? frequencies : eigenvalues.map(({ re }) => re)));
  const [low, top] = [isWave ? 0 : Math.min(...levels.flat()), Math.max(...levels.flat())];
  const high = top + 0.04 * (top - low);
  const across = acrossOf(path);
  const down = (level: number): number => PLOT.bottom - ((PLOT.bottom - PLOT.top) * (level - low)) / (high - low);
  const marks = ticks(low, high, 6);
  const labels = formatTicks(marks);
  const spots = levels.flatMap((own, point) =>
    own.map((level, mode) => ({ point, mode, x: across[point], y: down(level) })),
  );
  const isAt = (place: Place, point = -1, mode = -1): boolean => place.point === point && place.mode === mode;

  function pick({ clientX, clientY, currentTarget }: MouseEvent<SVGSVGElement>): void {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()?.inverse());
    const distanceOf = (spot: (typeof spots)[number]): number => Math.hypot(spot.x - x, spot.y - y);
    onChoose?.(spots.reduce((best, spot) => (distanceOf(spot) < distanceOf(best) ? spot : best)));
  }

  function step(event: KeyboardEvent): void {
    if (!chosen || !Object.hasOwn(ARROWS, event.key)) return;
    event.preventDefault();
    const { point, mode } = ARROWS[event.key];
    const next = spots.find((spot) => isAt(spot, chosen.point + point, chosen.mode + mode));
    if (next) onChoose?.(next);
  }

  const handlers = onChoose && { role: "application", tabIndex: 0, onClick: pick, onKeyDown: step };
  return (
    <svg className="band-diagram" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label="Band diagram" {...handlers}>
      <text x={2} y={12}>
        {isWave ? "frequency a√λ / 2π" : "λ"}
      </text>
      {marks.map((mark, i) => (
        <g key={mark}>
          <path className="band-grid" d={`M${PLOT.left} ${down(mark)}H${PLOT.right}`} />
          <text x={PLOT.left - 6} y={down(mark) + 4} textAnchor="end">
            {labels[i]}
          </text>
        </g>
      ))}
      {gaps.map(({ above, frequencies, eigenvalues }) => {
        const [from, to] = (isWave ? frequencies : eigenvalues).map(down);
        return (
          <rect
            key={above}
            className="band-gap"
            x={PLOT.left}
            width={PLOT.right - PLOT.left}
            y={to}
            height={from - to}
          />
        );
      })}
      {path.map(
        ({ label }, point) =>
          label && (
            <g key={across[point]}>
              <path className="band-corner" d={`M${across[point]} ${PLOT.top}V${PLOT.bottom}`} />
              <text x={across[point]} y={HEIGHT - 6} textAnchor="middle">
                {label}
              </text>
            </g>
          ),
      )}
      {[...levels[0].keys()].map((band) => (
        <polyline
          key={band}
          points={spots
            .filter(({ mode }) => mode === band)
            .map(({ x, y }) => `${x},${y}`)
            .join(" ")}
        />
      ))}
      {spots.map(({ point, mode, x, y }) => (
        <circle key={`${point} ${mode}`} cx={x} cy={y} r={2.2}>
          <title>{`Band ${mode + 1}: ${formatValue(levels[point][mode], 4)}`}</title>
        </circle>
      ))}
      {chosen && (
        <circle className="band-chosen" cx={across[chosen.point]} cy={down(levels[chosen.point][chosen.mode])} r={6} />
      )}
    </svg>
  );
}
