import { range } from "d3-array";
import { Minus, Plus } from "lucide-react";
import { Slider as Primitive } from "radix-ui";
import type { ReactElement } from "react";
import type { Bounds } from "../../core/base/points.ts";
import { type Cut, cutPosition, DEFAULT_CUT } from "../../core/run/volume/cut.ts";
import { MOST_LEVELS } from "../../core/setup/view.ts";
import type { ColourScale } from "../../view/colour-scale.ts";
import { formatTicks, formatValue } from "../../view/scene/tick-labels.ts";
import { roundTo } from "../../view/scene/viewport.ts";
import type { SpaceView } from "../../view/solid/space.ts";
import { Button, IconButton, Segmented, Slider } from "../controls/index.ts";
import { setView } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";

const CUT_AXES = [
  ...(["x", "y", "z"] as const).map((id) => ({ id, label: id, advice: `Cut across ${id}.` })),
  { id: "none" as const, label: "None", advice: "The whole body. In the Nodes view it is seen through." },
];

function positionLabel(bounds: Bounds, axis: number, at: number): string {
  const step = 10 ** Math.floor(Math.log10((bounds.max[axis] - bounds.min[axis]) / 200));
  // The step sets the number of decimals, so that the text does not jitter.
  return formatTicks([roundTo(cutPosition(bounds, axis, at), step), step])[0];
}

function spreadLevels(count: number): void {
  setView({
    levels: count > 0 ? range(count).map((index) => Number(((index + 1) / (count + 1)).toFixed(2))) : undefined,
  });
}

function LevelButtons(): ReactElement {
  const count = useWorkbench((state) => state.setup.view.levels?.length ?? 0);
  return (
    <span className="solid-levels">
      <Button
        variant="quiet"
        title="Surfaces of equal value. Drag their marks on the colour bar."
        aria-pressed={count > 0}
        onClick={() => spreadLevels(count > 0 ? 0 : 3)}
      >
        Isosurfaces
      </Button>
      <IconButton
        icon={Minus}
        label="Fewer isosurfaces"
        disabled={count === 0}
        onClick={() => spreadLevels(count - 1)}
      />
      <IconButton
        icon={Plus}
        label="More isosurfaces"
        disabled={count === MOST_LEVELS}
        onClick={() => spreadLevels(count + 1)}
      />
    </span>
  );
}

export function CutBar({ view, hasField }: { view: SpaceView; hasField: boolean }): ReactElement {
  const cut = useWorkbench((state) => state.setup.view.cut) ?? DEFAULT_CUT;
  const axis = "xyz".indexOf(cut.axis);
  const change = (changed: Partial<Cut>): void => setView({ cut: { ...cut, ...changed } });
  // A new cut opens the body towards the eye.
  const chooseAxis = (name: Cut["axis"]): void =>
    change(name === "none" ? { axis: name } : { axis: name, flip: view.towardsEye[name] < 0 });
  return (
    <div className="solid-bar canvas-options">
      <span>Cut</span>
      <Segmented label="Axis of the cut" value={cut.axis} options={CUT_AXES} onChange={chooseAxis} />
      {axis >= 0 && (
        <>
          <Slider
            label="Position of the cut"
            value={cut.at}
            min={0}
            max={1}
            step={0.01}
            onChange={(at) => change({ at })}
          />
          <span className="canvas-position">
            <i>{cut.axis}</i> = {positionLabel(view.bounds, axis, cut.at)}
          </span>
          <Button title="Keep the other side" onClick={() => change({ flip: !cut.flip })}>
            Flip
          </Button>
        </>
      )}
      {hasField && <LevelButtons />}
    </div>
  );
}

/** The isosurfaces' marks on the colour bar. */
export function LevelMarks({ scale }: { scale: ColourScale }): ReactElement | null {
  const levels = useWorkbench((state) => state.setup.view.levels);
  if (!levels?.length || scale.kind === "constant") return null;
  const [low, high] = scale.range;
  const valueAt = (level: number): number =>
    scale.kind === "logarithmic" ? low * (high / low) ** level : low + level * (high - low);
  return (
    <div className="level-marks">
      <Primitive.Root
        orientation="vertical"
        min={0}
        max={1}
        step={0.01}
        value={levels}
        onValueChange={(moved) => setView({ levels: moved })}
      >
        {levels.map((level, index) => (
          <Primitive.Thumb
            // biome-ignore lint/suspicious/noArrayIndexKey: a mark is known by its place, and its level changes
            key={index}
            className="level-mark"
            aria-label={`Level of isosurface ${index + 1}`}
            aria-valuetext={formatValue(valueAt(level), 3)}
            title={formatValue(valueAt(level), 3)}
          />
        ))}
      </Primitive.Root>
    </div>
  );
}
