import type { Cloud } from "../../core/run/results.ts";
import { nearestNode, nodePoint } from "../../view/scene/picking.ts";
import { lookoutOf, nodesAtPlaceOf } from "../../view/scene/twins.ts";
import { type DomainPoint, roundTo } from "../../view/scene/viewport.ts";
import { setView } from "../state/edit.ts";
import { selectPart, useWorkbench } from "../state/store.ts";
import { openPart } from "./canvas-store.ts";
import { type Behaviour, cameraDrag } from "./gesture.ts";
import { type Stage, stageUnder } from "./stage.ts";
import { inspectTarget } from "./targets.ts";

/** Selects by a point with few digits, as long as it is still nearest to that node. */
export function inspectNode(cloud: Cloud, node: number): void {
  const exact = nodePoint(cloud, node);
  const step = 10 ** Math.floor(Math.log10(cloud.spacing[node] / 20));
  const short: DomainPoint = [roundTo(exact[0], step), roundTo(exact[1], step)];
  selectPart(undefined);
  if (nodesAtPlaceOf(cloud, node).length > 1) setView({ selected: lookoutOf(cloud, node) });
  else setView({ selected: nearestNode(cloud, short) === node ? short : exact });
}

export function openOutlinePart({ picture }: Stage, part: number, point: DomainPoint): void {
  const origin = picture.outline?.parts[part];
  if (origin) openPart({ shape: origin.shape, edge: origin.edge }, point);
}

export const INSPECTING: Behaviour = {
  click(stage, pointer) {
    const target = inspectTarget(stageUnder(stage, pointer), pointer);
    if (target?.type === "part") openOutlinePart(stage, target.part, target.point);
    else if (useWorkbench.getState().selectedPart) selectPart(undefined);
    else if (target?.type === "node" && stage.picture.cloud)
      inspectNode(stage.picture.deformation?.rest ?? stage.picture.cloud, target.node);
    else setView({ selected: undefined });
  },
  drag: cameraDrag,
};
