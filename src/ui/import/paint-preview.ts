import { boundsOf } from "../../core/base/points.ts";
import type { Outline, OutlinePiece } from "../../core/geometry/domain.ts";

const MARGIN = 14;
/** More dots than this only blacken the picture. */
const MOST_DOTS = 20_000;

/** To the right, up, and towards the eye, for a view from above and to one side. */
const VIEW = [
  [0.866, 0.5, 0],
  [-0.211, 0.366, 0.906],
  [0.453, -0.785, 0.423],
];

const PART_COLOURS = ["#2f6fe4", "#e07b1a", "#12a08c", "#d4456b", "#8b5fd6", "#8a9a1b", "#1ba3cc", "#a9714b"];

/** A colour for each name that a condition can use, and each part's name. */
export function legendOf({ parts }: Outline): { colours: Map<string, string>; names: (string | undefined)[] } {
  const names = parts.map((part) => part.edgeName ?? part.shapeName);
  const distinct = [...new Set(names.flatMap((name) => name ?? []))];
  return { names, colours: new Map(distinct.map((name, i) => [name, PART_COLOURS[i % PART_COLOURS.length]])) };
}

function project(point: ArrayLike<number>): number[] {
  if (point.length < 3) return [point[0], point[1] ?? 0, 0];
  return VIEW.map(([x, y, z]) => x * point[0] + y * point[1] + z * point[2]);
}

/** Far facets first, each lit by how squarely it faces the eye. The facets' y points down. */
function paintFacets(context: CanvasRenderingContext2D, facets: { corners: number[][]; colour: string }[]): void {
  const depthOf = ({ corners }: (typeof facets)[number]): number => corners[0][2] + corners[1][2] + corners[2][2];
  context.lineWidth = 0.6;
  for (const { corners, colour } of facets.sort((a, b) => depthOf(a) - depthOf(b))) {
    const [u, v] = [1, 2].map((i) => corners[i].map((value, axis) => value - corners[0][axis]));
    const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    if (normal[2] >= 0) continue;
    const light = Math.round(8 + (55 * normal[2] ** 2) / Math.hypot(...normal) ** 2);
    context.fillStyle = context.strokeStyle = `color-mix(in srgb, white ${light}%, ${colour})`;
    context.beginPath();
    for (const [x, y] of corners) context.lineTo(x, y);
    context.closePath();
    context.fill();
    context.stroke();
  }
}

export function paintPreview(canvas: HTMLCanvasElement, outline: Outline, nodes: readonly number[][]): void {
  const context = canvas.getContext("2d");
  if (!context) return;
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.lineJoin = "round";
  const themed = (name: string): string => getComputedStyle(canvas).getPropertyValue(name);
  const { dimension, pieces } = outline;
  const { colours, names } = legendOf(outline);
  const plain = dimension === 3 ? PART_COLOURS[0] : themed("--text-muted");
  const colourOf = ({ part }: OutlinePiece): string =>
    colours.get(names[part] ?? "") ?? (colours.size > 0 ? "#7b8494" : plain);

  const projected = pieces.map(({ points }) =>
    Array.from({ length: points.length / dimension }, (_, i) =>
      project(points.subarray(dimension * i, dimension * (i + 1))),
    ),
  );
  const { min, max } = boundsOf(projected.flat(2), 3);
  const scale = Math.min((width - 2 * MARGIN) / (max[0] - min[0]), (height - 2 * MARGIN) / (max[1] - min[1]));
  const onScreen = ([x, y, depth]: number[]): number[] => [
    width / 2 + scale * (x - (min[0] + max[0]) / 2),
    height / 2 - scale * (y - (min[1] + max[1]) / 2),
    scale * depth,
  ];
  const lines = projected.map((line) => line.map(onScreen));

  if (dimension === 3) {
    const facets = pieces.flatMap((piece, i) =>
      Array.from({ length: (piece.triangles?.length ?? 0) / 3 }, (_, k) => ({
        corners: Array.from(piece.triangles?.subarray(3 * k, 3 * k + 3) ?? [], (corner) => lines[i][corner]),
        colour: colourOf(piece),
      })),
    );
    paintFacets(context, facets);
  } else if (dimension === 2) {
    // Fans from one point add up to the domain, in whatever order the pieces come.
    for (const line of lines.filter((_, i) => outline.parts[pieces[i].part].role !== "interface")) {
      context.moveTo(0, 0);
      for (const [x, y] of line) context.lineTo(x, y);
    }
    context.fillStyle = themed("--accent-soft");
    context.fill();
  } else {
    const ends = lines
      .filter((_, i) => outline.parts[pieces[i].part].role !== "interface")
      .map(([[x]]) => x)
      .sort((a, b) => a - b);
    context.fillStyle = themed("--accent-soft");
    for (let i = 0; i < ends.length; i += 2) context.fillRect(ends[i], height / 2 - 6, ends[i + 1] - ends[i], 12);
  }
  context.lineWidth = 2;
  for (const [i, line] of dimension < 3 ? lines.entries() : []) {
    context.strokeStyle = colourOf(pieces[i]);
    context.beginPath();
    for (const [x, y] of dimension === 1 ? [-10, 10].map((rise) => [line[0][0], height / 2 + rise]) : line)
      context.lineTo(x, y);
    context.stroke();
  }

  const dots = nodes
    .filter((_, i) => i % Math.ceil(nodes.length / MOST_DOTS) === 0)
    .map((node) => onScreen(project(node)))
    .filter(([, , depth]) => !outline.isSurface || depth >= 0);
  const size = Math.max(1, Math.min(3.5, 60 / Math.sqrt(dots.length)));
  context.fillStyle = dimension === 3 ? "#171b24" : themed("--text");
  for (const [x, y] of dots) context.fillRect(x - size / 2, y - size / 2, size, size);
}
