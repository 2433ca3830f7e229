import { type RefObject, useEffect, useLayoutEffect, useRef } from "react";
import { type ScreenPoint, screenDistance } from "../../view/scene/viewport.ts";
import { isForCanvas, VIEWS, ZOOM_STEP } from "../canvas/commands.ts";
import { setView } from "../state/edit.ts";
import { selectPart, useWorkbench } from "../state/store.ts";

/** What a plot without tools does with the pointer and the keys. */
export interface Gestures {
  hover?(pointer: ScreenPoint | undefined): void;
  click?(pointer: ScreenPoint): void;
  /** `isSecondary` with Shift, another button or two fingers. */
  drag(from: ScreenPoint, to: ScreenPoint, isSecondary: boolean): void;
  /** About the centre, unless a point is given. */
  zoom(factor: number, about?: ScreenPoint): void;
  /** The camera has come to rest. */
  settle(): void;
  fit(): void;
  flyTo(point: number[]): void;
}

const WHEEL_REST_MILLISECONDS = 150;

export function zoomStep(gestures: Gestures, direction: 1 | -1): void {
  gestures.zoom(ZOOM_STEP ** direction);
  gestures.settle();
}

function runKey(key: string, gestures: Gestures): boolean {
  const view = VIEWS[Number(key) - 1];
  if (view) setView({ show: view.id });
  else if (key === "0") gestures.fit();
  else if (["+", "=", "-"].includes(key)) zoomStep(gestures, key === "-" ? -1 : 1);
  else if (key !== "Escape") return false;
  else if (useWorkbench.getState().selectedPart) selectPart(undefined);
  else setView({ selected: undefined });
  return true;
}

function listen(element: HTMLElement, gestures: () => Gestures, signal: AbortSignal): void {
  const pressed = new Map<number, ScreenPoint>();
  let isMoving = false;
  let wheelRest = 0;

  function pointerOf({ clientX, clientY }: MouseEvent): ScreenPoint {
    const { left, top } = element.getBoundingClientRect();
    return { left: clientX - left, top: clientY - top };
  }

  function down(event: PointerEvent): void {
    element.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointerOf(event));
    isMoving = pressed.size > 1;
  }

  function move(event: PointerEvent): void {
    const [from, to] = [pressed.get(event.pointerId), pointerOf(event)];
    if (from) isMoving ||= screenDistance(from, to) > (event.pointerType === "touch" ? 9 : 4);
    gestures().hover?.(from && isMoving ? undefined : to);
    if (!from || !isMoving) return;
    const other = [...pressed.values()].find((pointer) => pointer !== from);
    pressed.set(event.pointerId, to);
    if (other) {
      gestures().drag(from, { left: (from.left + to.left) / 2, top: (from.top + to.top) / 2 }, true);
      gestures().zoom(Math.max(1, screenDistance(to, other)) / Math.max(1, screenDistance(from, other)));
    } else gestures().drag(from, to, event.shiftKey || event.buttons > 1);
  }

  function up(event: PointerEvent): void {
    const start = pressed.get(event.pointerId);
    pressed.delete(event.pointerId);
    if (isMoving) gestures().settle();
    else if (start && event.type === "pointerup" && event.button === 0) gestures().click?.(start);
  }

  function wheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32);
    // A pinch on a touchpad arrives as small wheel steps with Control down.
    const power = Math.max(-0.7, Math.min(0.7, -pixels * (event.ctrlKey ? 0.01 : 0.002)));
    gestures().zoom(Math.exp(power), pointerOf(event));
    clearTimeout(wheelRest);
    wheelRest = window.setTimeout(() => signal.aborted || gestures().settle(), WHEEL_REST_MILLISECONDS);
  }

  function keyDown(event: KeyboardEvent): void {
    if (!isForCanvas(event) || event.ctrlKey || event.metaKey || event.altKey) return;
    if (runKey(event.key, gestures())) event.preventDefault();
  }

  element.addEventListener("pointerdown", down, { signal });
  element.addEventListener("pointermove", move, { signal });
  element.addEventListener("pointerup", up, { signal });
  element.addEventListener("pointercancel", up, { signal });
  element.addEventListener("pointerleave", () => gestures().hover?.(undefined), { signal });
  element.addEventListener("contextmenu", (event) => event.preventDefault(), { signal });
  element.addEventListener("wheel", wheel, { signal, passive: false });
  window.addEventListener("keydown", keyDown, { signal });
}

export function useGestures(sheet: RefObject<HTMLElement | null>, gestures: Gestures): void {
  const latest = useRef(gestures);
  useLayoutEffect(() => {
    latest.current = gestures;
  });
  useEffect(() => {
    const listening = new AbortController();
    if (sheet.current) listen(sheet.current, () => latest.current, listening.signal);
    const unsubscribe = useWorkbench.subscribe(({ flyRequest }, previous) => {
      if (flyRequest && flyRequest !== previous.flyRequest) latest.current.flyTo(flyRequest.point);
    });
    return () => {
      listening.abort();
      unsubscribe();
    };
  }, [sheet]);
}
