import { unitVector } from "../../base/portable-math.ts";
import { createRandom } from "../../base/random.ts";
import { tabulate } from "./body.ts";
import { isBeside, type Layout, type PlacedSite, type Room } from "./layout.ts";
import type { Contact, Surveyor } from "./sites.ts";
import type { Triangle } from "./triangle-tree.ts";
import { longestEdge, type WallFacet } from "./trim.ts";
import { between, centroid, dot, gap, moved, tangents, times, type Vector } from "./vector.ts";

const ROOM: Room = { beside: 0.93, across: 0.299 };
const COMPASS = tabulate(15, unitVector).slice(1);
/** Bare patches are looked for at points this many spacings apart, or closer. */
const SEARCH_STEP = 0.71;

function coveringSite(
  sites: readonly PlacedSite[],
  point: Vector,
  normal: Vector,
  radius: number,
): PlacedSite | undefined {
  for (const site of sites) {
    const distance = gap(site.point, point);
    if (distance < radius && isBeside(point, normal, site, Math.max(distance, radius / 4))) return site;
  }
  return undefined;
}

/**
 * A Poisson-disc front on the surface (Duh, Kosec and Slak, SIAM J. Sci. Comput. 43, 2021), grown from the nodes that
 * stand, and started afresh on any facet that it has not reached.
 */
export function placeFaceNodes(facets: readonly WallFacet[], layout: Layout, surveyor: Surveyor): void {
  const random = createRandom(1);
  const growFrom = ({ point, spacing, nodes }: PlacedSite, { body, sheet: own, foot: { normal } }: Contact): void => {
    const sheet = own.whole ?? own;
    const near = layout.near(point, 2 * spacing);
    const [east, north] = tangents(normal);
    const [startCos, startSin] = unitVector(random());
    const first = moved(times(east, startCos), north, startSin);
    const second = moved(times(north, startCos), east, -startSin);
    const outward = nodes.some((node) => node.sides.some((side) => dot(side.normal, normal) > 0.8))
      ? normal
      : times(normal, -1);
    for (const [cos, sin] of COMPASS) {
      const target = moved(moved(point, first, spacing * cos), second, spacing * sin);
      if (coveringSite(near, target, outward, 0.85 * spacing)) continue;
      let foot = sheet.foot(target);
      const reached = gap(foot.point, point);
      if (reached < spacing / 2) continue;
      if (reached < 0.999 * spacing) foot = sheet.foot(between(point, foot.point, spacing / reached));
      if (coveringSite(near, foot.point, outward, ROOM.beside * spacing)) continue;
      const placed = layout.offer(surveyor.onFace({ body, sheet, foot }), spacing, ROOM);
      if (placed) near.push(placed);
    }
  };
  let grown = 0;
  const grow = (): void => {
    for (; grown < layout.sites.length; grown++) {
      for (const contact of layout.sites[grown].contacts) growFrom(layout.sites[grown], contact);
    }
  };

  let last: PlacedSite | undefined;
  const search = (facet: WallFacet, triangle: Triangle): void => {
    const { a, b, c } = triangle;
    const middle = centroid(a, b, c);
    const longest = longestEdge(triangle);
    // Facets come in order, so the node that covered the last one mostly covers this one too.
    if (
      last &&
      longest < SEARCH_STEP * last.spacing &&
      coveringSite([last], middle, facet.normal, ROOM.beside * last.spacing)
    )
      return;
    const spacing = layout.spacingAt(middle);
    if (longest > SEARCH_STEP * spacing) {
      const corners = [a, b, c, a, b];
      const i = [0, 1, 2].findIndex((edge) => gap(corners[edge], corners[edge + 1]) >= longest * (1 - 1e-6));
      const half = between(corners[i], corners[i + 1], 0.5);
      search(facet, { a: corners[i], b: half, c: corners[i + 2] });
      search(facet, { a: half, b: corners[i + 1], c: corners[i + 2] });
      return;
    }
    const radius = ROOM.beside * spacing;
    last = coveringSite(layout.near(middle, radius), middle, facet.normal, radius);
    if (last) return;
    const { body, sheet } = facet;
    if (layout.offer(surveyor.onFace({ body, sheet, foot: sheet.foot(middle) }), spacing, ROOM)) grow();
  };
  grow();
  for (const facet of facets) search(facet, facet);
}
