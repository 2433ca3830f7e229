import { type ReactElement, useCallback } from "react";
import { countOf } from "../../core/base/diagnostic.ts";
import { boundsOf, pointAt } from "../../core/base/points.ts";
import type { Cloud } from "../../core/run/results.ts";
import { SCENE_COLOURS, WEIGHT_COLOURS } from "../../view/colours.ts";
import type { Size } from "../../view/scene/viewport.ts";
import { Message, PaintedCanvas, Quantity, Section } from "../controls/index.ts";
import { useResults } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { PoleMap } from "./PoleMap.tsx";

function Poles(): ReactElement | null {
  const outcome = useResults(({ latest }) => latest?.poles);
  if (!outcome) return null;
  const { value: picture, failure } = outcome;
  const subject = picture && (picture.node === undefined ? "all nodes" : `stencil of node ${picture.node}`);
  return (
    <Section title="Poles" aside={<span className="help">{subject}</span>}>
      {failure && <Message tone="info" message={failure.message} hint={failure.hint} />}
      {picture && <PoleMap picture={picture} />}
      {picture && (
        <dl className="facts">
          <dt>Contour-Padé's own error</dt>
          <dd>
            <Quantity value={picture.roundOff} digits={1} />
          </dd>
        </dl>
      )}
    </Section>
  );
}

function Centres({ cloud, centres }: { cloud: Cloud; centres: Float64Array }): ReactElement {
  const theme = useWorkbench((state) => state.theme);
  const { dimension } = cloud;
  const paint = useCallback(
    (context: CanvasRenderingContext2D, { width, height }: Size) => {
      const { min, max } = boundsOf([...centres, ...cloud.coordinates], dimension);
      const scale = Math.min(
        ...[width, height].slice(0, dimension).map((room, axis) => (room - 12) / (max[axis] - min[axis])),
      );
      const dots = (points: Float64Array, count: number, radius: number): Path2D => {
        const path = new Path2D();
        for (let index = 0; index < count; index++) {
          const [x, y = 0] = pointAt(points, dimension, index).map(
            (value, axis) => scale * (value - (min[axis] + max[axis]) / 2),
          );
          path.roundRect(width / 2 + x - radius, height / 2 - y - radius, 2 * radius, 2 * radius, radius);
        }
        return path;
      };
      Object.assign(context, { strokeStyle: WEIGHT_COLOURS.positive[theme], fillStyle: SCENE_COLOURS.ink[theme] });
      context.stroke(dots(centres, centres.length / dimension, 3));
      context.fill(dots(cloud.coordinates, cloud.count, 1.3));
    },
    [cloud, centres, dimension, theme],
  );
  return (
    <Section title="Centres" aside={<span className="help">{countOf(centres.length / dimension, "kernel")}</span>}>
      <PaintedCanvas
        className="centre-plot"
        data-dimension={dimension}
        label="The centres and the nodes"
        paint={paint}
      />
      <p className="help">Rings are the centres, and dots the nodes{dimension === 3 && ", seen along z"}.</p>
    </Section>
  );
}

/** Each is there only while the method has something of its kind to show. */
export function ExpansionPanels(): ReactElement {
  const snapshot = useResults(({ latest }) => latest?.snapshot);
  return (
    <>
      <Poles />
      {snapshot?.cloud && snapshot.solver?.centres && (
        <Centres cloud={snapshot.cloud} centres={snapshot.solver.centres} />
      )}
    </>
  );
}
