import { concatenate } from "../../core/base/arrays.ts";
import type { Bounds } from "../../core/base/points.ts";
import type { ColourScale } from "../../view/colour-scale.ts";
import type { ScreenPoint, Size } from "../../view/scene/viewport.ts";
import { SCALES, type Subject } from "../canvas/subject.ts";

/** What one variant shows. */
export interface Compared extends Partial<Subject> {
  label: string;
}

/** The height of a pane's heading, in pixels. */
export const HEADING = 30;

export interface PaneLayout {
  /** Of each picture. */
  size: Size;
  corners: ScreenPoint[];
}

/** The rows and columns that show the domain largest. */
export function layOutPanes(count: number, whole: Size, { min, max }: Bounds): PaneLayout {
  const layouts = [count, 2, 1].map((columns) => {
    const rows = Math.ceil(count / columns);
    const size = {
      width: Math.max(1, Math.floor(whole.width / columns)),
      height: Math.max(1, Math.floor(whole.height / rows) - HEADING),
    };
    const corners = Array.from({ length: count }, (_, pane) => ({
      left: (pane % columns) * size.width,
      top: Math.floor(pane / columns) * (size.height + HEADING) + HEADING,
    }));
    return { size, corners };
  });
  const scaleOf = ({ size }: PaneLayout): number =>
    Math.min(size.width / (max[0] - min[0]), size.height / (max[1] - min[1]));
  return layouts.reduce((best, layout) => (scaleOf(layout) > scaleOf(best) ? layout : best));
}

/** The same place within whichever pane it lies in. */
export function withinPane({ size }: PaneLayout, { left, top }: ScreenPoint): ScreenPoint {
  return { left: left % size.width, top: (top % (size.height + HEADING)) - HEADING };
}

/** One scale over the fields of all variants. */
export function commonScale(compared: readonly Compared[]): ColourScale | undefined {
  const fields = compared.flatMap(({ field }) => field ?? []);
  return fields.length > 0 ? SCALES[fields[0].view](concatenate(fields.map(({ values }) => values))) : undefined;
}
