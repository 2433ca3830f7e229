import { nodePoint } from "./picking.ts";
import type { Picture } from "./picture.ts";
import type { DomainPoint } from "./viewport.ts";

/** A member of a stencil that reaches across the side of a periodic cell. */
export interface WrappedMember {
  node: number;
  /** Where the node is. */
  point: DomainPoint;
  /** Where the stencil sees it. */
  image: DomainPoint;
}

export function wrappedMembers({ outline, cloud, stencil }: Picture): WrappedMember[] {
  const periods = outline?.periods;
  if (!periods || !cloud || !stencil) return [];
  return Array.from(stencil.nodes, (node, index): WrappedMember => {
    const image: DomainPoint = [stencil.coordinates[2 * index], stencil.coordinates[2 * index + 1]];
    return { node, point: nodePoint(cloud, node), image };
  }).filter(({ point, image }) =>
    periods.some((period, axis) => period > 0 && Math.abs(image[axis] - point[axis]) > period / 2),
  );
}
