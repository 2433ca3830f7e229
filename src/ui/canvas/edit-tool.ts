import type { Shape } from "../../core/geometry/shapes.ts";
import { type DomainPoint, pixelStep, roundTo, toDomain, toScreen } from "../../view/scene/viewport.ts";
import { decimalSum, type Handle, handlesOf, moveHandle, positionFormulas, translateShape } from "../domain/handles.ts";
import { insertVertex, verticesOf } from "../domain/shape-edits.ts";
import { beginGesture, edit, endGesture, undo } from "../state/edit.ts";
import { notify } from "../state/notices.ts";
import { selectPart, showPanel, useWorkbench } from "../state/store.ts";
import { chooseShape, holdFit, type Pointer } from "./canvas-store.ts";
import { type Behaviour, cameraDrag, type Drag } from "./gesture.ts";
import { openOutlinePart } from "./inspect-tool.ts";
import { nearest } from "./polylines.ts";
import { snappedPoint, stepFor } from "./snap.ts";
import type { Stage } from "./stage.ts";
import { type Bud, editTarget, partUnder } from "./targets.ts";

type Reshape = (stage: Stage, pointer: Pointer) => Shape;

function shapeAt(index: number): Shape {
  return useWorkbench.getState().setup.domain.shapes[index];
}

function explainFormulas(formulas: string[]): void {
  if (formulas.length === 0) return;
  notify({
    topic: "formula-drag",
    tone: "info",
    message: `Dragging leaves the formula ${formulas[0]} as it is.`,
    hint: "Move its parameter, or type a number in its place.",
    action: { label: "Show coordinates", run: () => showPanel("domain") },
  });
}

/** One undo step, from `begin` to the release. */
function reshapingDrag(stage: Stage, index: number, begin: () => Reshape): Drag {
  const before = useWorkbench.getState().setup.domain;
  holdFit(stage.fitted);
  selectPart(undefined);
  beginGesture();
  const reshape = begin();
  let written = useWorkbench.getState().setup.domain;
  // An undo in mid-drag may have taken the shape away.
  const isInterrupted = (): boolean => useWorkbench.getState().setup.domain !== written;
  return {
    move(now, pointer) {
      if (isInterrupted()) return;
      edit((draft) => {
        draft.domain.shapes[index] = reshape(now, pointer);
      });
      written = useWorkbench.getState().setup.domain;
    },
    finish: endGesture,
    cancel() {
      endGesture();
      if (written !== before && !isInterrupted()) undo();
    },
  };
}

function followHandle(index: number, handle: Handle): Reshape {
  const shape = shapeAt(index);
  const count = verticesOf(shape).length;
  const neighbours = count > 0 ? [1, count - 1].map((shift) => verticesOf(shape)[(handle.index + shift) % count]) : [];
  chooseShape(index, handle.role === "vertex" ? handle.index : undefined);
  explainFormulas(handle.formulas);
  return (stage, pointer) => {
    const isPosition = handle.role === "vertex" || handle.role === "centre";
    const to = isPosition ? snappedPoint(stage, pointer, index) : toDomain(stage.viewport, pointer);
    // A vertex on top of its neighbour would leave an edge of no length.
    if (neighbours.some(([x, y]) => x === to[0] && y === to[1])) return shapeAt(index);
    return moveHandle(shapeAt(index), handle, to, stepFor(stage, pointer), stage.drawing.parameters);
  };
}

/** The vertex or centre nearest to the grip is the one that snaps. */
function followShape(stage: Stage, index: number, start: Pointer): Reshape {
  const shape = shapeAt(index);
  const grip = toDomain(stage.viewport, start);
  const anchors = handlesOf(shape, stage.drawing.parameters).filter(({ role }) => ["vertex", "centre"].includes(role));
  const gripDistance = ({ point }: Handle): number => Math.hypot(point[0] - grip[0], point[1] - grip[1]);
  const anchor = nearest(anchors, gripDistance, Number.POSITIVE_INFINITY)?.point ?? grip;
  chooseShape(index);
  explainFormulas(positionFormulas(shape));
  return (now, pointer) => {
    const [x, y] = toDomain(now.viewport, pointer);
    const carried = toScreen(now.viewport, [anchor[0] + x - grip[0], anchor[1] + y - grip[1]]);
    const to = snappedPoint(now, { ...pointer, ...carried }, index);
    return translateShape(shape, [decimalSum(to[0], -anchor[0]), decimalSum(to[1], -anchor[1])]);
  };
}

function sprout(stage: Stage, index: number, bud: Bud): Handle {
  const step = pixelStep(stage.viewport);
  // On a straight edge the exact middle keeps the outline as it is.
  const isCurved = shapeAt(index).type === "spline";
  const point: DomainPoint = isCurved ? [roundTo(bud.point[0], step), roundTo(bud.point[1], step)] : bud.point;
  edit((draft) => insertVertex(draft, index, bud.edge, point));
  chooseShape(index, bud.edge + 1);
  return { role: "vertex", index: bud.edge + 1, point, formulas: [] };
}

export const EDITING: Behaviour = {
  click(stage, pointer) {
    const target = editTarget(stage, pointer, useWorkbench.getState().selectedShape);
    const part = target?.type === "shape" ? partUnder(stage, pointer) : undefined;
    selectPart(undefined);
    if (part) openOutlinePart(stage, part.part, part.point);
    else if (target?.type === "bud") sprout(stage, target.shape, target.bud);
    else if (target?.type === "handle" && target.handle.role === "vertex")
      chooseShape(target.shape, target.handle.index);
    else chooseShape(target && "shape" in target ? target.shape : undefined);
  },
  drag(stage, start) {
    const target = editTarget(stage, start, useWorkbench.getState().selectedShape);
    if (!target || !("shape" in target)) return cameraDrag(stage, start);
    return reshapingDrag(stage, target.shape, () => {
      if (target.type === "shape") return followShape(stage, target.shape, start);
      return followHandle(
        target.shape,
        target.type === "bud" ? sprout(stage, target.shape, target.bud) : target.handle,
      );
    });
  },
};
