import { Pause, Play, SkipBack, StepBack, StepForward } from "lucide-react";
import { type ReactElement, useCallback, useEffect, useMemo, useState } from "react";
import type { Outline } from "../../core/geometry/domain.ts";
import type { FrontLog } from "../../core/run/results.ts";
import { drawFront, FRONT_STYLES, type FrontScene } from "../../view/charts/front-picture.ts";
import { FrontReplay } from "../../view/charts/front-replay.ts";
import type { Size } from "../../view/scene/viewport.ts";
import { Glyph } from "../canvas/Key.tsx";
import { Button, IconButton, PaintedCanvas, Select, Slider } from "../controls/index.ts";
import { useWorkbench } from "../state/store.ts";
import "./front.css";

/** Steps a second. */
const SPEEDS = [1, 4, 20, 100, 500, 2500];
/** More changes a second than this would make the close-up flicker. */
const CLOSE_UP_RATE = 4;

function FrontView({
  log,
  step,
  closeUp,
  outline,
}: { log: FrontLog } & Omit<FrontScene, "replay" | "theme">): ReactElement {
  const theme = useWorkbench((state) => state.theme);
  const replay = useMemo(() => new FrontReplay(log), [log]);
  const paint = useCallback(
    (context: CanvasRenderingContext2D, size: Size) =>
      drawFront(context, size, { replay, step, closeUp, outline, theme }),
    [replay, step, closeUp, outline, theme],
  );
  return (
    <PaintedCanvas
      className={closeUp ? "front-close-up" : "front-whole"}
      label={closeUp ? "The newest node, close up" : "The front and the accepted nodes"}
      paint={paint}
    />
  );
}

function Legend(): ReactElement {
  const theme = useWorkbench((state) => state.theme);
  return (
    <ul className="front-legend">
      {Object.values(FRONT_STYLES).map(({ label, shape, colour }) => (
        <li key={label}>
          <Glyph shape={shape} colour={colour[theme]} /> {label}
        </li>
      ))}
    </ul>
  );
}

/** It opens part of the way through, where there is a front to see. */
export function FrontPlayer({ log, outline }: { log: FrontLog; outline?: Outline }): ReactElement {
  const steps = log.nodes.length / 3;
  const [position, setPosition] = useState(Math.ceil(0.4 * steps));
  const [wantsPlay, setWantsPlay] = useState(false);
  const [speed, setSpeed] = useState(20);
  const step = Math.min(steps, Math.floor(position));
  const isPlaying = wantsPlay && step < steps;

  useEffect(() => {
    if (!isPlaying) return;
    let last: number | undefined;
    let frame = requestAnimationFrame(function advance(time) {
      // A hidden tab gets no frames, and must not leap on its return.
      const seconds = Math.min(0.25, (time - (last ?? time)) / 1000);
      last = time;
      setPosition((before) => before + speed * seconds);
      frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [isPlaying, speed]);

  function goTo(wanted: number): void {
    setWantsPlay(false);
    setPosition(wanted);
  }

  function toggle(): void {
    if (step === steps) setPosition(0);
    setWantsPlay(!isPlaying);
  }

  const closeUpStep = isPlaying ? step - (step % Math.ceil(speed / CLOSE_UP_RATE)) : step;
  return (
    <div className="front-player">
      <FrontView log={log} step={step} closeUp={false} outline={outline} />
      <div className="front-side">
        <FrontView log={log} step={closeUpStep} closeUp outline={outline} />
        <Legend />
        <p className="help">
          The lowest candidate becomes a node. Candidates within one spacing of it are removed, and five new ones are
          spread along its circle.
        </p>
      </div>
      <div className="front-controls">
        <Button variant="primary" icon={isPlaying ? Pause : Play} onClick={toggle}>
          {isPlaying ? "Pause" : "Play"}
        </Button>
        <IconButton icon={SkipBack} label="Back to the start" disabled={step === 0} onClick={() => goTo(0)} />
        <IconButton icon={StepBack} label="Step back" disabled={step === 0} onClick={() => goTo(step - 1)} />
        <IconButton icon={StepForward} label="Step forward" disabled={step === steps} onClick={() => goTo(step + 1)} />
        <Slider label="Step" value={step} min={0} max={steps} scale="integer" onChange={goTo} />
        <span className="front-count" data-testid="front-step">
          {step.toLocaleString("en-US")} of {steps.toLocaleString("en-US")}
        </span>
        <Select
          label="Speed"
          value={String(speed)}
          options={SPEEDS.map((rate) => ({ id: String(rate), label: `${rate} a second` }))}
          onChange={(id) => setSpeed(Number(id))}
        />
      </div>
    </div>
  );
}
