import { type PointerEvent, type ReactElement, useCallback, useMemo, useState } from "react";
import type { SubdomainMap } from "../../core/run/subdomain-map.ts";
import { drawSubdomains, layOutSubdomains, subdomainAt } from "../../view/charts/subdomain-picture.ts";
import { PaintedCanvas } from "../controls/index.ts";
import type { Painter } from "../controls/PaintedCanvas.tsx";
import { useWorkbench } from "../state/store.ts";

/** The nodes tinted by subdomain. The one under the pointer is outlined. */
export function SubdomainCloud({ map, className }: { map: SubdomainMap; className: string }): ReactElement {
  const theme = useWorkbench((state) => state.theme);
  const layout = useMemo(() => layOutSubdomains(map), [map]);
  const [pointed, setPointed] = useState(-1);
  const chosen = map.subdomains[pointed] ? pointed : map.owners[layout.shown[Math.floor(0.6 * layout.shown.length)]];
  const paint = useCallback<Painter>(
    (context, size) => drawSubdomains(context, size, layout, chosen, theme),
    [layout, chosen, theme],
  );
  function point({ currentTarget, clientX, clientY }: PointerEvent): void {
    const box = currentTarget.getBoundingClientRect();
    setPointed(subdomainAt(layout, box, clientX - box.left, clientY - box.top));
  }
  const label = `The nodes, tinted by ${map.subdomains.length} subdomains`;
  return (
    <PaintedCanvas className={className} label={label} paint={paint} onPointerMove={point} onPointerDown={point} />
  );
}
