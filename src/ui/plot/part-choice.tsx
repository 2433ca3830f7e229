import { type ReactNode, useState } from "react";
import { pointOnPart } from "../../core/geometry/domain.ts";
import type { Cloud } from "../../core/run/results.ts";
import type { Picture } from "../../view/scene/picture.ts";
import type { ScreenPoint, Size } from "../../view/scene/viewport.ts";
import { PartCard } from "../canvas/PartPopover.tsx";
import { type PartReference, selectPart, useWorkbench } from "../state/store.ts";
import { inspect } from "./showing.ts";

interface Placing {
  size: Size;
  place(point: number[]): ScreenPoint;
  wallNodeAt(cloud: Cloud, point: number[]): number;
}

export interface PartChoice {
  /** Among the outline's parts, or -1. */
  selected: number;
  open(part: number, point: number[]): void;
  card(placing: Placing): ReactNode;
}

/** The selected boundary part, and its form beside the place where it was clicked. */
export function usePartChoice({ outline, cloud }: Picture): PartChoice {
  const part = useWorkbench((state) => state.selectedPart);
  const shape = useWorkbench((state) => part && state.setup.domain.shapes[part.shape]);
  const [click, setClick] = useState<{ part: PartReference; point: number[] }>();
  const selected =
    outline?.parts.findIndex((origin) => origin.shape === part?.shape && origin.edge === part.edge) ?? -1;
  return {
    selected,
    open(index, point) {
      const origin = outline?.parts[index];
      const opened = origin && { shape: origin.shape, edge: origin.edge };
      setClick(opened && { part: opened, point });
      selectPart(opened);
    },
    card({ size, place, wallNodeAt }) {
      if (!part || !shape || !outline || selected < 0) return null;
      const point = click?.part === part ? click.point : pointOnPart(outline, selected);
      const at = place(point);
      return (
        <PartCard
          part={part}
          shape={shape}
          origin={outline.parts[selected]}
          cloud={cloud}
          size={size}
          at={at}
          side={at.left < size.width / 2 ? "left" : "right"}
          onInspect={() => cloud && inspect(cloud, wallNodeAt(cloud, point))}
        />
      );
    },
  };
}
