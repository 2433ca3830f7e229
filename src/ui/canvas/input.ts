import { panBetween, type ScreenPoint, screenDistance } from "../../view/scene/viewport.ts";
import { moveCamera, settleCamera, withMovingCamera, zoom } from "./camera.ts";
import { type Pointer, useCanvas } from "./canvas-store.ts";
import { isForCanvas, runShortcut } from "./commands.ts";
import { type Behaviour, cameraDrag, type Drag } from "./gesture.ts";
import type { Stage } from "./stage.ts";
import { TOOLS } from "./tools.ts";

/** The wheel has come to rest after this long. */
const WHEEL_REST_MILLISECONDS = 150;

function centreOf([first, second]: ScreenPoint[]): ScreenPoint {
  return { left: (first.left + second.left) / 2, top: (first.top + second.top) / 2 };
}

/** Turns the plot's pointer, wheel and key events into the clicks and drags of the active tool. */
export class PlotInput {
  private readonly element: HTMLElement;
  private readonly stage: () => Stage;
  private readonly listening = new AbortController();
  private readonly pressed = new Map<number, Pointer>();
  private press?: { start: Pointer; behaviour: Partial<Behaviour> & Pick<Behaviour, "drag">; drag?: Drag };
  private isSpaceDown = false;
  private wheelRest = 0;

  constructor(element: HTMLElement, stage: () => Stage) {
    this.element = element;
    this.stage = () => withMovingCamera(stage());
    const options = { signal: this.listening.signal };
    element.addEventListener("pointerdown", (event) => this.down(event), options);
    element.addEventListener("pointermove", (event) => this.move(event), options);
    element.addEventListener("pointerup", (event) => this.up(event), options);
    element.addEventListener("pointercancel", (event) => this.up(event), options);
    element.addEventListener("pointerleave", () => useCanvas.setState({ pointer: undefined }), options);
    element.addEventListener("contextmenu", (event) => event.preventDefault(), options);
    element.addEventListener("wheel", (event) => this.wheel(event), { ...options, passive: false });
    window.addEventListener("keydown", (event) => this.keyDown(event), options);
    for (const type of ["keyup", "blur"]) window.addEventListener(type, () => this.releaseSpace(), options);
  }

  dispose(): void {
    this.abandonPress();
    this.listening.abort();
    clearTimeout(this.wheelRest);
  }

  private pointerOf(event: MouseEvent): Pointer {
    const { left, top } = this.element.getBoundingClientRect();
    const coarse = event instanceof PointerEvent && event.pointerType === "touch";
    return { left: event.clientX - left, top: event.clientY - top, free: event.altKey, coarse };
  }

  private abandonPress(): void {
    this.press?.drag?.cancel();
    this.press = undefined;
  }

  private down(event: PointerEvent): void {
    const start = this.pointerOf(event);
    this.element.setPointerCapture(event.pointerId);
    this.pressed.set(event.pointerId, start);
    this.abandonPress();
    if (this.pressed.size > 1) return;
    const movesCamera = event.button !== 0 || this.isSpaceDown;
    this.press = { start, behaviour: movesCamera ? { drag: cameraDrag } : TOOLS[useCanvas.getState().tool] };
  }

  private move(event: PointerEvent): void {
    const pointer = this.pointerOf(event);
    const before = [...this.pressed.values()];
    if (this.pressed.has(event.pointerId)) this.pressed.set(event.pointerId, pointer);
    const { press } = this;
    if (this.pressed.size === 2) this.pinch(before, [...this.pressed.values()]);
    else if (!press) useCanvas.setState({ pointer });
    else {
      if (!press.drag && screenDistance(press.start, pointer) > (pointer.coarse ? 9 : 4)) {
        useCanvas.setState({ pointer: undefined });
        press.drag = press.behaviour.drag(this.stage(), press.start);
      }
      press.drag?.move(this.stage(), pointer);
    }
  }

  private up(event: PointerEvent): void {
    const pointer = this.pointerOf(event);
    const { press } = this;
    this.pressed.delete(event.pointerId);
    if (event.type === "pointercancel") this.abandonPress();
    else if (press?.drag) press.drag.finish(this.stage(), pointer);
    else if (press) press.behaviour.click?.(this.stage(), press.start);
    else settleCamera(this.stage().viewport);
    this.press = undefined;
  }

  private pinch(before: Pointer[], after: Pointer[]): void {
    const { picture, viewport } = this.stage();
    if (!picture.surface) moveCamera(panBetween(viewport, centreOf(before), centreOf(after)));
    const [from, to] = [before, after].map(([first, second]) => Math.max(1, screenDistance(first, second)));
    zoom(this.stage(), centreOf(after), to / from);
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32);
    // A pinch on a touchpad arrives as small wheel steps with Control down.
    const power = Math.max(-0.7, Math.min(0.7, -pixels * (event.ctrlKey ? 0.01 : 0.002)));
    zoom(this.stage(), this.pointerOf(event), Math.exp(power));
    clearTimeout(this.wheelRest);
    this.wheelRest = window.setTimeout(() => settleCamera(this.stage().viewport), WHEEL_REST_MILLISECONDS);
  }

  private releaseSpace(): void {
    this.isSpaceDown = false;
  }

  private keyDown(event: KeyboardEvent): void {
    if (!isForCanvas(event)) return;
    if (event.key === " ") this.isSpaceDown = true;
    else if (!this.press?.drag) runShortcut(event, this.stage());
    else if (event.key === "Escape") this.abandonPress();
  }
}
