import { range, ticks } from "d3-array";
import type { ReactElement } from "react";
import { type Cloud, NODE_KINDS } from "../../core/run/results.ts";
import { type ColourScale, conditionScale, fieldScale } from "../../view/colour-scale.ts";
import { NODE_STYLES, type Theme } from "../../view/colours.ts";
import { formatTicks } from "../../view/scene/tick-labels.ts";
import { GLYPHS } from "../canvas/Key.tsx";
import { SCALES, type Subject } from "../canvas/subject.ts";
import { fineCurve } from "./fine-curve.ts";
import { type Curve, exactOn, type Stretch } from "./line-data.ts";
import { type LineLayout, pathOf, visiblePart } from "./line-layout.ts";

/** What is plotted over the visible stretch of x. */
export interface Graph {
  label: string;
  /** One for each stretch. */
  curves: Curve[];
  exact: Curve[];
  /** The values at the nodes, where the curves run between them too. */
  dots?: Curve[];
  scale: ColourScale;
}

const EXACT_SAMPLES = 400;

const ERROR_DECADES = 5;

/** Logarithmic, and deeper than the colour scale of errors, whose foot would look like a plateau. */
function sizeScale(errors: Float64Array): ColourScale {
  const sizes = errors.map(Math.abs);
  const foot = 10 ** -ERROR_DECADES * sizes.reduce((most, size) => Math.max(most, size), 0);
  const telling = sizes.filter((size) => !(size < foot));
  return { ...conditionScale(telling), clipped: telling.length < sizes.length };
}

/** Without a field it is the distance from each node to the next. */
export function graphOf({ field, run }: Subject, stretches: Stretch[], layout: LineLayout): Graph {
  const fine = stretches.flatMap((stretch) => (field && fineCurve(run?.snapshot.cloud, field.values, stretch)) ?? []);
  const nodal = stretches.map(({ nodes, xs }): Curve => {
    if (field) return visiblePart({ xs, ys: nodes.map((node) => field.values[node]) }, layout);
    const ends = xs.slice(1);
    return visiblePart(
      { xs: ends.map((x, index) => (x + xs[index]) / 2), ys: ends.map((x, index) => x - xs[index]) },
      layout,
    );
  });
  const curves = fine.length > 0 ? fine.map((curve) => visiblePart(curve, layout)) : nodal;
  const exact = stretches.flatMap((stretch): Curve[] => {
    const [from, to] = [Math.max(stretch.from, layout.from), Math.min(stretch.to, layout.to)];
    if (!run || field?.view !== "solution" || from >= to) return [];
    const xs = Float64Array.from(range(EXACT_SAMPLES + 1), (index) => from + ((to - from) * index) / EXACT_SAMPLES);
    const ys = exactOn(run.setup, field.name, stretch, xs);
    return ys ? [{ xs, ys }] : [];
  });
  const values = [...curves, ...exact].flatMap(({ ys }) => Array.from(ys));
  if (field)
    return {
      label: field.view === "quality" ? "Ratio" : field.name,
      curves,
      exact,
      dots: nodal,
      scale: (field.view === "error" ? sizeScale : SCALES[field.view])(Float64Array.from(values)),
    };
  const room = 1.15 * values.reduce((most, value) => Math.max(most, value), 0);
  return { label: "Gap between nodes", curves, exact, scale: fieldScale(Float64Array.of(0, room)) };
}

export function LineAxes({ layout, scale }: { layout: LineLayout; scale?: ColourScale }): ReactElement {
  const { size, leftOf, topOf, curveFoot } = layout;
  const values = ticks(layout.from, layout.to, Math.max(2, size.width / 90));
  const labels = formatTicks(values);
  const columns = values.map((value) => Math.round(leftOf(value)) + 0.5);
  const rows = (scale?.ticks ?? []).map(({ level, label }) => ({ label, top: Math.round(topOf(level)) + 0.5 }));
  const grid = [
    ...columns.map((left) => `M${left} 0V${curveFoot}`),
    ...rows.map(({ top }) => `M0 ${top}H${size.width}`),
  ];
  const marks = [...columns.map((left) => `M${left} ${size.height}v5`), ...rows.map(({ top }) => `M0 ${top}h-5`)];
  return (
    <svg className="canvas-axes" aria-hidden>
      <path className="axis-grid" d={grid.join("")} />
      <path
        className="axis-line"
        d={`M-0.5 0V${Math.round(curveFoot)}M0 ${size.height + 0.5}H${size.width}${marks.join("")}`}
      />
      {values.map((value, index) => (
        <text key={value} x={columns[index]} y={size.height + 15}>
          {labels[index]}
        </text>
      ))}
      {rows.map(({ label, top }) => (
        <text key={label} x={-8} y={top} textAnchor="end">
          {label}
        </text>
      ))}
      <text className="axis-name" x={size.width + 12} y={size.height - 2}>
        x
      </text>
    </svg>
  );
}

export function Curves({
  graph,
  layout,
  showsNodes,
}: {
  graph: Graph;
  layout: LineLayout;
  showsNodes: boolean;
}): ReactElement {
  const topOf = (value: number): number => layout.topOf(graph.scale.levelOf(value));
  const pathFor = (curves: Curve[]): string => curves.map((curve) => pathOf(curve, layout, topOf)).join("");
  const count = (graph.dots ?? graph.curves).reduce((sum, { xs }) => sum + xs.length, 0);
  const dotsOf = ({ xs, ys }: Curve): string[] =>
    Array.from(xs, (x, index) => (Number.isFinite(ys[index]) ? `M${layout.leftOf(x)} ${topOf(ys[index])}h0` : ""));
  return (
    <>
      <path className="line-exact" d={pathFor(graph.exact)} />
      <path className="line-curve" d={pathFor(graph.curves)} />
      {showsNodes && count < layout.size.width / 2 && (
        <path className="line-dots" d={(graph.dots ?? graph.curves).flatMap(dotsOf).join("")} />
      )}
    </>
  );
}

export function Regions({ stretches, layout }: { stretches: Stretch[]; layout: LineLayout }): ReactElement {
  const { leftOf, size, curveFoot, axisTop } = layout;
  return (
    <>
      {stretches.map(({ from, to, region }) => {
        const [left, right] = [Math.max(0, leftOf(from)), Math.min(size.width, leftOf(to))];
        if (right <= left) return null;
        return (
          <g key={from}>
            {region && <rect className="line-region" x={left} width={right - left} height={curveFoot} />}
            {region && right - left > 7 * region.length && (
              <text className="line-label" x={(left + right) / 2} y={curveFoot - 9}>
                {region}
              </text>
            )}
            <rect
              className="line-body"
              data-region={region}
              x={left}
              width={right - left}
              y={axisTop - 8}
              height={16}
            />
          </g>
        );
      })}
    </>
  );
}

export function AxisNodes({ cloud, layout, theme }: { cloud: Cloud; layout: LineLayout; theme: Theme }): ReactElement {
  const { leftOf, size, axisTop } = layout;
  const pixels = (node: number): number => leftOf(layout.from + cloud.spacing[node]);
  const visible = range(cloud.kinds.length).filter(
    (node) => Math.abs(leftOf(cloud.coordinates[node]) - size.width / 2) < size.width / 2 + 8,
  );
  const isInterior = (node: number): boolean => NODE_KINDS[cloud.kinds[node]] === "interior";
  // Nodes too close for markers are a comb, with a tooth to a pixel at most.
  const crowded = visible.filter((node) => isInterior(node) && pixels(node) < 3);
  const teeth = new Set(crowded.map((node) => Math.round(leftOf(cloud.coordinates[node]))));
  return (
    <>
      <path
        stroke={NODE_STYLES.interior.colour[theme]}
        d={Array.from(teeth, (left) => `M${left + 0.5} ${axisTop - 3}v6`).join("")}
      />
      {visible
        .filter((node) => !isInterior(node) || pixels(node) >= 3)
        .reverse()
        .map((node) => {
          const { shape, colour } = NODE_STYLES[NODE_KINDS[cloud.kinds[node]]];
          const scale = isInterior(node) ? Math.min(1, pixels(node) / 10) : 1.15;
          const transform = `translate(${leftOf(cloud.coordinates[node])} ${axisTop}) scale(${scale})`;
          return <path key={node} d={GLYPHS[shape]} fill={colour[theme]} fillRule="evenodd" transform={transform} />;
        })}
    </>
  );
}
