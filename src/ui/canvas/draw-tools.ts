import { type DomainPoint, screenDistance, toDomain, toScreen } from "../../view/scene/viewport.ts";
import { addShape } from "../domain/shape-edits.ts";
import { edit } from "../state/edit.ts";
import { notify } from "../state/notices.ts";
import { useWorkbench } from "../state/store.ts";
import { chooseShape, chooseTool, type DrawTool, holdFit, type Pointer, useCanvas } from "./canvas-store.ts";
import type { Behaviour } from "./gesture.ts";
import { sketchedShape } from "./sketch.ts";
import { snappedPoint, stepFor } from "./snap.ts";
import type { Stage } from "./stage.ts";
import { reachOf } from "./targets.ts";

function setSketch(sketch: DomainPoint[]): void {
  useCanvas.setState({ sketch });
}

/** Adds the sketched shape to the domain, if the points describe one. */
export function finishSketch(tool: DrawTool, points: DomainPoint[], step = 0): boolean {
  const index = useWorkbench.getState().setup.domain.shapes.length;
  const operation = index === 0 ? "add" : useCanvas.getState().operation;
  const shape = sketchedShape(tool, points, operation, step);
  if (!shape) return false;
  edit((draft) => addShape(draft, shape));
  useCanvas.setState({ operation });
  chooseTool("edit");
  chooseShape(index);
  return true;
}

/** Whether a click would land on `corner`, by aim or by snapping. */
export function hitsCorner(stage: Stage, pointer: Pointer, corner: DomainPoint | undefined): boolean {
  if (!corner) return false;
  const [x, y] = snappedPoint(stage, pointer);
  const isAimed = screenDistance(pointer, toScreen(stage.viewport, corner)) < 0.75 * reachOf(pointer);
  return isAimed || (x === corner[0] && y === corner[1]);
}

let lastCornerClick: Pointer | undefined;

/** The second half of a double click may slip by a pixel, and so snap to another grid point than the first. */
function isRepeatedClick(pointer: Pointer): boolean {
  const last = lastCornerClick;
  lastCornerClick = pointer;
  return useCanvas.getState().sketch.length > 0 && last !== undefined && screenDistance(pointer, last) < 4;
}

function addCorner(stage: Stage, pointer: Pointer): void {
  const { sketch } = useCanvas.getState();
  const isRepeat = isRepeatedClick(pointer);
  holdFit(stage.fitted);
  if (isRepeat || hitsCorner(stage, pointer, sketch[0]) || hitsCorner(stage, pointer, sketch.at(-1))) {
    finishSketch("polygon", sketch);
  } else {
    setSketch([...sketch, snappedPoint(stage, pointer)]);
  }
}

export const DRAWING_POLYGON: Behaviour = {
  click: addCorner,
  drag(stage, start) {
    if (useCanvas.getState().sketch.length === 0) addCorner(stage, start);
    return {
      move: (_, pointer) => useCanvas.setState({ pointer }),
      finish: addCorner,
      cancel: () => useCanvas.setState({ pointer: undefined }),
    };
  },
};

function addSlitPoint(stage: Stage, pointer: Pointer): void {
  const { sketch } = useCanvas.getState();
  const isRepeat = isRepeatedClick(pointer);
  holdFit(stage.fitted);
  if (isRepeat || hitsCorner(stage, pointer, sketch.at(-1))) finishSketch("slit", sketch);
  else setSketch([...sketch, snappedPoint(stage, pointer)]);
}

/** One drag makes a straight slit, and clicks make a bent one. */
export const DRAWING_SLIT: Behaviour = {
  click: addSlitPoint,
  drag(stage, start) {
    const isStraight = useCanvas.getState().sketch.length === 0;
    if (isStraight) addSlitPoint(stage, start);
    return {
      move: (_, pointer) => useCanvas.setState({ pointer }),
      finish(now, pointer) {
        addSlitPoint(now, pointer);
        if (isStraight) finishSketch("slit", useCanvas.getState().sketch);
      },
      cancel: () => useCanvas.setState({ pointer: undefined }),
    };
  },
};

/** For shapes given by two points: drag from one to the other, or click each. */
export function drawingSpan(tool: DrawTool): Behaviour {
  function give(stage: Stage, pointer: Pointer): void {
    const { sketch } = useCanvas.getState();
    const point = snappedPoint(stage, pointer);
    holdFit(stage.fitted);
    if (sketch.length === 0) setSketch([point]);
    else finishSketch(tool, [sketch[0], point], stepFor(stage, pointer));
  }
  return {
    click: give,
    drag(stage, start) {
      setSketch([]);
      give(stage, start);
      return { move: (_, pointer) => useCanvas.setState({ pointer }), finish: give, cancel: () => setSketch([]) };
    },
  };
}

function explainFreehand(): void {
  notify({ topic: "freehand", tone: "info", message: "Hold the button down and draw a loop." });
}

export const DRAWING_FREEHAND: Behaviour = {
  click: explainFreehand,
  drag(stage, start) {
    holdFit(stage.fitted);
    setSketch([toDomain(stage.viewport, start)]);
    return {
      move: ({ viewport }, pointer) => setSketch([...useCanvas.getState().sketch, toDomain(viewport, pointer)]),
      finish() {
        if (finishSketch("freehand", useCanvas.getState().sketch)) return;
        setSketch([]);
        explainFreehand();
      },
      cancel: () => setSketch([]),
    };
  },
};
