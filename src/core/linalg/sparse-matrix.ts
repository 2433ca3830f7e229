/** A square matrix in compressed rows. Within a row the columns come in any order, and none twice. */
export interface SparseMatrix {
  size: number;
  /** Row i owns the entries from `offsets[i]` up to `offsets[i + 1]`. */
  offsets: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

export function multiply({ size, offsets, columns, values }: SparseMatrix, vector: Float64Array): Float64Array {
  const product = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    let sum = 0;
    for (let entry = offsets[row], end = offsets[row + 1]; entry < end; entry++) {
      sum += values[entry] * vector[columns[entry]];
    }
    product[row] = sum;
  }
  return product;
}
