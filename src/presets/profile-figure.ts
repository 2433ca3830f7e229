import { range } from "../core/base/arrays.ts";
import type { Figure, Series } from "./figures.ts";
import type { Variant } from "./papers.ts";
import type { Runs } from "./runs.ts";

/** A field or a `let` at the nodes of a 2-D line along an axis, for several runs, beside given points. */
export interface ProfileRecipe {
  type: "profile";
  of: string;
  along: "x" | "y";
  /** The other coordinate. */
  at: number;
  curves: (Variant & { label: string })[];
  points: Omit<Series, "style">;
}

export async function drawProfile(recipe: ProfileRecipe & { title: string }, runs: Runs): Promise<Figure> {
  const { title, of, along, at } = recipe;
  const axis = along === "x" ? 0 : 1;
  const series: Series[] = [];
  for (const curve of recipe.curves) {
    const { cloud, quantities } = await runs.get(curve);
    const { coordinates, spacing } = cloud;
    const values = quantities?.find(({ name }) => name === of)?.values ?? [];
    const line = [...range(0, cloud.count)]
      .filter((node) => Math.abs(coordinates[2 * node + 1 - axis] - at) < 1e-6 * spacing[node])
      .sort((a, b) => coordinates[2 * a + axis] - coordinates[2 * b + axis]);
    const [x, y] = [line.map((node) => coordinates[2 * node + axis]), line.map((node) => values[node])];
    series.push({ label: curve.label, x, y, style: "line" });
  }
  return {
    title,
    kind: "lines",
    xLabel: along,
    yLabel: of,
    series: [...series, { ...recipe.points, style: "markers" }],
  };
}
