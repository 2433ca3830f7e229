import { Maximize } from "lucide-react";
import { type ReactElement, useMemo, useRef } from "react";
import { levelsOf } from "../../view/colour-scale.ts";
import { CompareScene } from "../../view/scene/compare-scene.ts";
import { INITIAL_ORBIT, shortOrbit, turnBetween, zoomOrbit } from "../../view/scene/orbit.ts";
import type { Picture } from "../../view/scene/picture.ts";
import { fitCamera, panBetween, shortCamera, usableCamera, zoomAbout } from "../../view/scene/viewport.ts";
import { useSize } from "../canvas/Canvas.tsx";
import { ColourBar, NodeLegend } from "../canvas/Key.tsx";
import { partKindsOf } from "../canvas/part-kinds.ts";
import { ScreenCanvas } from "../canvas/ScreenCanvas.tsx";
import { BLANK_SHEET } from "../canvas/stage.ts";
import { IconButton, Message } from "../controls/index.ts";
import { useGestures } from "../plot/gestures.ts";
import { useMoving } from "../plot/moving.ts";
import { setView } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { type Compared, commonScale, HEADING, layOutPanes, withinPane } from "./panes.ts";
import { VariantMark } from "./VariantMark.tsx";

function usePictures(compared: Compared[]): Picture[] {
  const theme = useWorkbench((state) => state.theme);
  const { surface, contours, nodes } = useWorkbench(({ setup }) => setup.view);
  return useMemo(() => {
    const scale = commonScale(compared);
    return compared.map(({ run, field }) => {
      const { outline, cloud, failure, warnings = [] } = run?.snapshot ?? {};
      return {
        theme,
        outline,
        cloud,
        partKinds: run && outline ? partKindsOf(run.setup, outline.parts) : [],
        field: field && scale && { scale, levels: levelsOf(field.values, scale) },
        surface: surface && scale !== undefined,
        contours,
        nodes: nodes || !field || field.view === "quality",
        marked: [...(failure ? [failure] : []), ...warnings].flatMap((diagnostic) => diagnostic.nodes ?? []),
      };
    });
  }, [compared, theme, surface, contours, nodes]);
}

/** The variants of a planar setup, through one camera and on one colour scale. */
export function ComparePanes({ compared }: { compared: Compared[] }): ReactElement {
  const sheet = useRef<HTMLDivElement>(null);
  const whole = useSize(sheet);
  const view = useWorkbench(({ setup }) => setup.view);
  const pictures = usePictures(compared);
  const first = pictures.find(({ field }) => field) ?? pictures.find(({ outline }) => outline);
  const bounds = first?.outline?.bounds ?? BLANK_SHEET;
  const layout = layOutPanes(compared.length, whole, bounds);
  const { size, corners } = layout;
  // A fitted camera leaves room for labels, which the panes do not have.
  const fitted = fitCamera(bounds, { width: 1, height: size.height / size.width });
  const flat = useMoving(
    view.camera ? usableCamera(view.camera) : { ...fitted, height: 0.86 * fitted.height },
    (camera) => setView({ camera: shortCamera({ camera, size }) }),
  );
  const turned = useMoving(view.orbit ?? INITIAL_ORBIT, (orbit) => setView({ orbit: shortOrbit(orbit) }));
  const isSurface = first?.surface === true;
  const fit = (): void => setView(isSurface ? { orbit: undefined } : { camera: undefined });

  useGestures(sheet, {
    drag(from, to) {
      if (isSurface) turned.move((orbit) => turnBetween(orbit, from, to));
      else flat.move((camera) => panBetween({ camera, size }, from, to));
    },
    zoom(factor, about) {
      const pointer = about ? withinPane(layout, about) : { left: size.width / 2, top: size.height / 2 };
      if (isSurface) turned.move((orbit) => zoomOrbit(orbit, factor));
      else flat.move((camera) => zoomAbout({ camera, size }, pointer, factor));
    },
    settle() {
      flat.settle();
      turned.settle();
    },
    fit,
    flyTo: (center) => setView({ camera: { center, height: fitted.height / 4 }, surface: false }),
  });

  const shot = {
    size: whole,
    panes: pictures.map((picture, pane) => ({ picture, corner: corners[pane] })),
    viewport: { camera: flat.camera, size },
    orbit: turned.camera,
  };
  const title = (compared.find(({ field }) => field) ?? compared[0])?.title;
  return (
    <>
      <div className="compare-caption">
        <b>{title}</b>
        <span className="help">
          {first?.field && "One colour scale. "}
          {isSurface ? "Drag to turn them all, scroll to zoom." : "Drag to move them all, scroll to zoom."}
        </span>
        <IconButton icon={Maximize} label="Fit the view" shortcut="0" onClick={fit} />
      </div>
      <div ref={sheet} className="compare-sheet" role="application" aria-label="Compared variants" tabIndex={-1}>
        <ScreenCanvas kind={CompareScene} shot={shot} />
        {compared.map(({ label, obstacle, outOfDate }, pane) => (
          <div
            // biome-ignore lint/suspicious/noArrayIndexKey: a variant has no identity but its place
            key={pane}
            className="compare-pane"
            data-outdated={outOfDate ? "" : undefined}
            style={{
              left: corners[pane].left,
              top: corners[pane].top - HEADING,
              width: size.width,
              height: size.height + HEADING,
            }}
          >
            <div className="variant-head" style={{ height: HEADING }}>
              <VariantMark index={pane} />
              <h3>{label}</h3>
            </div>
            {obstacle && <Message tone="info" message={obstacle.message} />}
          </div>
        ))}
      </div>
      <div className="canvas-key">
        {first?.field ? (
          <ColourBar scale={first.field.scale} theme={first.theme} />
        ) : (
          first?.cloud && <NodeLegend cloud={first.cloud} theme={first.theme} />
        )}
      </div>
    </>
  );
}
