export const MAX_STENCIL = 300;

/** Stencil i is indices[offsets[i]] to indices[offsets[i + 1] - 1], nearest first. */
export interface Stencils {
  offsets: Int32Array;
  indices: Int32Array;
}

export function stencilAt({ offsets, indices }: Stencils, index: number): Int32Array {
  return indices.subarray(offsets[index], offsets[index + 1]);
}
