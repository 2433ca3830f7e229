import { useEffect, useMemo, useRef } from "react";
import type { Diagnostic } from "../../core/base/diagnostic.ts";
import { type Bounds, boundsOf, type Dimension } from "../../core/base/points.ts";
import { dimensionOf } from "../../core/geometry/shapes.ts";
import type { Inspection } from "../../core/run/results.ts";
import { levelsOf } from "../../view/colour-scale.ts";
import { isWithin, type Loupe, loupeFor } from "../../view/scene/loupe.ts";
import { INITIAL_ORBIT, type Orbit, orbitProjection, type Projection } from "../../view/scene/orbit.ts";
import type { DrawnStencil, Picture } from "../../view/scene/picture.ts";
import { fitCamera, type ScreenPoint, type Size, usableCamera, type Viewport } from "../../view/scene/viewport.ts";
import { movedStencil } from "../../view/vectors/deformation.ts";
import { type Drawing, drawingBounds, useDrawing } from "../domain/traced-shapes.ts";
import { useDeformation } from "../reading/vectors.ts";
import { type Run, useResults } from "../state/results.ts";
import { useShownView } from "../state/shown.ts";
import { useWorkbench } from "../state/store.ts";
import { isNodeTool, useCanvas } from "./canvas-store.ts";
import { partKindsOf } from "./part-kinds.ts";
import { SCALES, type Subject, subjectOf } from "./subject.ts";

/** Everything on the canvas at one moment: what the overlays draw and what the tools act on. */
export interface Stage {
  subject: Subject;
  /** What the view asks for is still being computed, and the subject is the one from before. */
  waiting: boolean;
  picture: Picture;
  inspection?: Inspection;
  diagnostics: Diagnostic[];
  drawing: Drawing;
  /** What a fitted view shows. */
  fitted: Bounds;
  /** What the body covers, at rest and deformed. */
  covered?: Bounds;
  viewport: Viewport;
  orbit: Orbit;
  loupe?: Loupe;
}

export const BLANK_SHEET: Bounds = { min: [-1, -1], max: [1, 1] };

export function projectionOf({ picture, orbit, viewport }: Stage): Projection | undefined {
  return picture.surface && picture.outline ? orbitProjection(picture.outline.bounds, orbit, viewport.size) : undefined;
}

/** The stage as the pointer meets it: over the loupe, it is the magnified one. */
export function stageUnder(stage: Stage, pointer: ScreenPoint): Stage {
  return stage.loupe && isWithin(stage.loupe.inset, pointer) ? { ...stage, viewport: stage.loupe.viewport } : stage;
}

/** `value`, or while it is undefined the last one that was not. */
function useLingering<Value>(value: Value | undefined): Value | undefined {
  const last = useRef(value);
  useEffect(() => {
    if (value !== undefined) last.current = value;
  });
  return value ?? last.current;
}

function ofDimension(run: Run | undefined, dimension: Dimension): Run | undefined {
  return run && dimensionOf(run.setup.domain) === dimension ? run : undefined;
}

/** Results of another dimension, which linger for a moment after a change of domain, are left out. */
export function useSubject(dimension: Dimension): { subject: Subject; waiting: boolean } {
  const latest = useResults((results) => ofDimension(results.latest, dimension));
  const lastGood = useResults((results) => ofDimension(results.lastGood, dimension));
  const show = useShownView();
  const quantity = useWorkbench((state) => state.setup.view.quantity);
  const wanted = useMemo(() => subjectOf(latest, lastGood, { show, quantity }), [latest, lastGood, show, quantity]);
  const lingering = useLingering(wanted);
  const subject = lingering && ofDimension(lingering.run, dimension) ? lingering : { title: "Domain" };
  return { subject, waiting: wanted === undefined };
}

function useStencil(inspection: Inspection | undefined): DrawnStencil | undefined {
  const chosenRow = useWorkbench((state) => state.chosenRow);
  const quantity = useWorkbench((state) => state.setup.view.quantity);
  return useMemo(() => {
    const row = inspection?.rows[chosenRow] ?? inspection?.rows[0];
    const used = row?.weights.filter(({ values }) => values.some(Boolean));
    const weights = used?.find(({ field }) => field === quantity) ?? used?.[0] ?? row?.weights[0];
    if (!inspection || !weights) return undefined;
    return { nodes: inspection.stencil, coordinates: inspection.coordinates, weights: weights.values };
  }, [inspection, chosenRow, quantity]);
}

function usePicture(subject: Subject, inspection: Inspection | undefined, diagnostics: Diagnostic[]): Picture {
  const theme = useWorkbench((state) => state.theme);
  const wantsSurface = useWorkbench((state) => state.setup.view.surface);
  const wantsNodes = useWorkbench((state) => state.setup.view.nodes);
  const worksOnNodes = useCanvas((state) => isNodeTool(state.tool));
  const contours = useWorkbench((state) => state.setup.view.contours);
  const setup = subject.run?.setup;
  const outline = subject.run?.snapshot.outline;
  const deformation = useDeformation(subject);
  const cloud = deformation?.moved ?? subject.run?.snapshot.cloud;
  const { view, values } = subject.field ?? {};
  const field = useMemo(() => {
    if (!view || !values) return undefined;
    const scale = SCALES[view](values);
    return { scale, levels: levelsOf(values, scale) };
  }, [view, values]);
  const partKinds = useMemo(() => (setup && outline ? partKindsOf(setup, outline.parts) : []), [setup, outline]);
  const marked = useMemo(() => diagnostics.flatMap(({ nodes }) => nodes ?? []), [diagnostics]);
  const atRest = useStencil(inspection);
  const stencil = useMemo(
    () => (deformation && atRest ? movedStencil(deformation, atRest) : atRest),
    [deformation, atRest],
  );
  const surface = wantsSurface && field !== undefined;
  const nodes = wantsNodes || worksOnNodes || field === undefined || view === "quality";
  return useMemo(
    () => ({ theme, outline, partKinds, cloud, field, surface, contours, nodes, stencil, marked, deformation }),
    [theme, outline, partKinds, cloud, field, surface, contours, nodes, stencil, marked, deformation],
  );
}

export function useDepiction(subject: Subject): Pick<Stage, "picture" | "inspection" | "diagnostics" | "drawing"> {
  const snapshot = subject.outOfDate ? undefined : subject.run?.snapshot;
  const diagnostics = useMemo(
    () => [...(snapshot?.failure ? [snapshot.failure] : []), ...(snapshot?.warnings ?? [])],
    [snapshot],
  );
  const inspection = subject.outOfDate ? undefined : subject.run?.inspection?.value;
  const picture = usePicture(subject, inspection, diagnostics);
  return { picture, inspection, diagnostics, drawing: useDrawing() };
}

function useCovered({ outline, deformation }: Picture): Bounds | undefined {
  return useMemo(() => {
    if (!outline || !deformation) return outline?.bounds;
    const { coordinates, count } = deformation.moved;
    const corners = [outline.bounds, boundsOf(coordinates.subarray(0, 2 * count), 2)];
    return boundsOf(
      corners.flatMap(({ min, max }) => [...min, ...max]),
      2,
    );
  }, [outline, deformation]);
}

export function useStage(size: Size): Stage {
  const { subject, waiting } = useSubject(2);
  const { picture, inspection, diagnostics, drawing } = useDepiction(subject);

  const savedCamera = useWorkbench((state) => state.setup.view.camera);
  const savedOrbit = useWorkbench((state) => state.setup.view.orbit);
  const movingCamera = useCanvas((state) => state.movingCamera);
  const movingOrbit = useCanvas((state) => state.movingOrbit);
  const heldBounds = useCanvas((state) => state.heldBounds);
  const drawn = useMemo(() => drawingBounds(drawing), [drawing]);
  const covered = useCovered(picture);
  const fitted = heldBounds ?? (drawn ? (covered ?? drawn) : BLANK_SHEET);
  const viewport = useMemo(
    () => ({ size, camera: movingCamera ?? (savedCamera ? usableCamera(savedCamera) : fitCamera(fitted, size)) }),
    [size, movingCamera, savedCamera, fitted],
  );
  const orbit = movingOrbit ?? savedOrbit ?? INITIAL_ORBIT;
  const wantsLoupe = useCanvas((state) => state.magnify && (state.tool === "inspect" || state.tool === "node"));
  const held = useCanvas((state) => state.heldLoupe);
  const magnified = wantsLoupe && !picture.surface ? picture.stencil : undefined;
  const loupe = useMemo(
    () => (held ? held.loupe : magnified && loupeFor(viewport, magnified.coordinates)),
    [viewport, magnified, held],
  );
  return { subject, waiting, picture, inspection, diagnostics, drawing, fitted, covered, viewport, orbit, loupe };
}
