import { useRef, useState } from "react";

export interface Moving<Camera> {
  camera: Camera;
  move(change: (camera: Camera) => Camera): void;
  settle(): void;
}

/** A camera that stays out of the setup while it moves. `save` writes it there when it comes to rest. */
export function useMoving<Camera>(saved: Camera, save: (camera: Camera) => void): Moving<Camera> {
  const [drawn, draw] = useState<Camera>();
  // React may not have drawn the last move yet.
  const latest = useRef<Camera>(undefined);
  return {
    camera: drawn ?? saved,
    move(change) {
      latest.current = change(latest.current ?? saved);
      draw(latest.current);
    },
    settle() {
      if (latest.current) save(latest.current);
      latest.current = undefined;
      draw(undefined);
    },
  };
}
