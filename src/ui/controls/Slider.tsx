import { Slider as Primitive } from "radix-ui";
import { type ReactElement, useId } from "react";
import { beginGesture, endGesture, inBurst } from "../state/edit.ts";
import { type Scale, showNumber, sliderTrack } from "./numbers.ts";

interface SliderProps {
  label: string;
  value: number;
  min: number;
  max: number;
  scale?: Scale;
  step?: number;
  /** Called for every move. The edits of one drag are one undo step. */
  onChange: (value: number) => void;
}

/** The window hears the drag end even if the slider is gone by then. */
function beginDrag(): void {
  beginGesture();
  const listening = new AbortController();
  function end(): void {
    listening.abort();
    endGesture();
  }
  for (const type of ["pointerup", "pointercancel"]) addEventListener(type, end, { signal: listening.signal });
}

export function Slider({ label, value, min, max, scale = "linear", step, onChange }: SliderProps): ReactElement {
  const id = useId();
  const track = sliderTrack(min, max, scale, step);
  return (
    <Primitive.Root
      className="slider"
      min={0}
      max={track.steps}
      value={[Math.max(0, Math.min(track.steps, track.positionOf(value)))]}
      onPointerDown={beginDrag}
      onValueChange={([position]) => inBurst(id, () => onChange(track.valueAt(position)))}
    >
      <Primitive.Track className="slider-track">
        <Primitive.Range className="slider-range" />
      </Primitive.Track>
      <Primitive.Thumb className="slider-thumb" aria-label={label} aria-valuetext={showNumber(value)} />
    </Primitive.Root>
  );
}
