import type { Cloud } from "../../core/run/results.ts";
import { locate, nearestNode, nodePoint } from "../../view/scene/picking.ts";
import { type DomainPoint, pixelsPerUnit, screenDistance, toDomain, toScreen } from "../../view/scene/viewport.ts";
import { addNode, removeNode, shortPoint } from "../nodes/hand-edits.ts";
import { edit } from "../state/edit.ts";
import { sameComputation } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { type Pointer, useCanvas } from "./canvas-store.ts";
import { type Behaviour, cameraDrag, type Drag, nodeEditingDrag } from "./gesture.ts";
import { inspectNode } from "./inspect-tool.ts";
import { type Stage, stageUnder } from "./stage.ts";
import { reachOf } from "./targets.ts";

/** What a click of the node tool would act on. `node` is the nearest one in the domain. */
export interface NodeTarget {
  type: "interior" | "wall" | "gap";
  node: number;
}

export function nodeTarget({ picture: { cloud }, viewport }: Stage, pointer: Pointer): NodeTarget | undefined {
  const point = toDomain(viewport, pointer);
  const node = cloud && nearestNode(cloud, point, (candidate) => candidate < cloud.count);
  if (!cloud || node === undefined) return undefined;
  // Between close nodes there must still be a gap to click.
  const reach = Math.min(1.5 * reachOf(pointer), 0.35 * cloud.spacing[node] * pixelsPerUnit(viewport));
  if (screenDistance(pointer, toScreen(viewport, nodePoint(cloud, node))) <= reach) {
    return { type: node < cloud.wallCount ? "wall" : "interior", node };
  }
  return locate(cloud, point) && { type: "gap", node };
}

/** The nodes on screen, unless an edit has overtaken them: the node that is meant may be gone already. */
function currentCloud({ subject, picture }: Stage): Cloud | undefined {
  return subject.run && sameComputation(subject.run.setup, useWorkbench.getState().setup) ? picture.cloud : undefined;
}

export function deleteNode(stage: Stage, node: number | undefined): void {
  const cloud = currentCloud(stage);
  if (!cloud || node === undefined || node < cloud.wallCount || node >= cloud.count) return;
  edit((draft) => removeNode(draft.nodes, nodePoint(cloud, node), cloud.spacing[node]));
}

/** The node under the pointer, else the inspected one. */
export function deleteChosenNode(stage: Stage): void {
  const { pointer } = useCanvas.getState();
  const target = pointer && nodeTarget(stageUnder(stage, pointer), pointer);
  deleteNode(stage, target?.type === "interior" ? target.node : stage.inspection?.node);
}

/** The stencil on screen stays, so that its weights can be watched. The dragged node's own moves with it. */
function dragNode(whole: Stage, cloud: Cloud, node: number, start: Pointer): Drag {
  const { viewport } = stageUnder(whole, start);
  const origin = nodePoint(cloud, node);
  const grip = toDomain(viewport, start);
  const isInspected = !whole.inspection || whole.inspection.node === node;
  const spacing = cloud.spacing[node];
  let place: number[] = origin;
  useCanvas.setState({ heldLoupe: { loupe: whole.loupe } });
  return nodeEditingDrag(
    (_, pointer) => {
      const to = shortPoint(
        toDomain(viewport, pointer).map((value, axis) => origin[axis] + value - grip[axis]),
        spacing,
      );
      if (!locate(cloud, to as DomainPoint)) return;
      edit((draft) => {
        removeNode(draft.nodes, place, spacing);
        addNode(draft.nodes, to);
        if (isInspected) draft.view.selected = to;
      });
      place = to;
    },
    () => useCanvas.setState({ heldLoupe: undefined }),
  );
}

export const EDITING_NODES: Behaviour = {
  click(whole, pointer) {
    const stage = stageUnder(whole, pointer);
    const { cloud } = stage.picture;
    const target = nodeTarget(stage, pointer);
    if (!cloud || !target) return;
    if (pointer.free) deleteNode(stage, target.node);
    else if (target.type !== "gap") inspectNode(cloud, target.node);
    else {
      const point = shortPoint(toDomain(stage.viewport, pointer), cloud.spacing[target.node]);
      // The second half of a double click comes before the new node is on screen.
      const isNew = (added: number[]): boolean => screenDistance(pointer, toScreen(stage.viewport, added)) > 2;
      edit((draft) => {
        if (draft.nodes.added?.every(isNew) ?? true) addNode(draft.nodes, point);
        draft.view.selected ??= point;
      });
    }
  },
  drag(stage, start) {
    const cloud = currentCloud(stage);
    const target = nodeTarget(stageUnder(stage, start), start);
    if (!cloud || !target || target.node < cloud.wallCount) return cameraDrag(stage, start);
    return dragNode(stage, cloud, target.node, start);
  },
};
