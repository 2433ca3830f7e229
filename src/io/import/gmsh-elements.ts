import { InputError } from "../../core/base/diagnostic.ts";

export interface ElementKind {
  dimension: number;
  /** They come first among the nodes. Those within each edge follow, edge by edge. */
  corners: number;
  nodes: number;
  order: number;
  /** Of a solid, the corners round each face. */
  faces: number[][];
}

/** The faces, a digit to a corner, and by order each type's number and its count of nodes. From the Gmsh manual. */
const FAMILIES: { dimension: number; corners: number; faces?: string; orders: Record<number, number>[] }[] = [
  { dimension: 0, corners: 1, orders: [{ 15: 1 }] },
  { dimension: 1, corners: 2, orders: [{ 1: 2 }, { 8: 3 }, { 26: 4 }, { 27: 5 }, { 28: 6 }] },
  { dimension: 2, corners: 3, orders: [{ 2: 3 }, { 9: 6 }, { 20: 9, 21: 10 }, { 22: 12, 23: 15 }, { 24: 15, 25: 21 }] },
  { dimension: 2, corners: 4, orders: [{ 3: 4 }, { 16: 8, 10: 9 }, { 36: 16 }, { 37: 25 }] },
  { dimension: 3, corners: 4, faces: "021 013 032 123", orders: [{ 4: 4 }, { 11: 10 }, { 29: 20 }, { 30: 35 }] },
  {
    dimension: 3,
    corners: 8,
    faces: "0321 0154 0473 1265 2376 4567",
    orders: [{ 5: 8 }, { 17: 20, 12: 27 }, { 92: 64 }],
  },
  { dimension: 3, corners: 6, faces: "021 345 0143 0352 1254", orders: [{ 6: 6 }, { 18: 15, 13: 18 }] },
  { dimension: 3, corners: 5, faces: "0321 014 043 124 234", orders: [{ 7: 5 }, { 19: 13, 14: 14 }] },
];

const KINDS = new Map(
  FAMILIES.flatMap(({ dimension, corners, faces, orders }) =>
    orders.flatMap((types, i) =>
      Object.entries(types).map(([type, nodes]): [number, ElementKind] => [
        Number(type),
        {
          dimension,
          corners,
          nodes,
          order: i + 1,
          faces: faces?.split(" ").map((face) => [...face].map(Number)) ?? [],
        },
      ]),
    ),
  ),
);

export function kindOf(type: number): ElementKind {
  const kind = KINDS.get(type);
  if (kind) return kind;
  throw new InputError(`The mesh has elements of type ${type}, which cannot be read.`, {
    hint: "Mesh it at order 1 or 2.",
  });
}
