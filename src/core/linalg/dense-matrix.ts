/** A square matrix, row by row. */
export interface DenseMatrix {
  size: number;
  values: Float64Array;
}

export function multiplyDense({ size, values }: DenseMatrix, vector: Float64Array): Float64Array {
  const product = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    let sum = 0;
    for (let column = 0; column < size; column++) sum += values[row * size + column] * vector[column];
    product[row] = sum;
  }
  return product;
}

export function multiplyDenseTransposed({ size, values }: DenseMatrix, vector: Float64Array): Float64Array {
  const product = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    const factor = vector[row];
    for (let column = 0; column < size; column++) product[column] += values[row * size + column] * factor;
  }
  return product;
}

/** The max norm. It is not a number if any entry is not. */
export function largestMagnitude(vector: Float64Array): number {
  let largest = 0;
  for (let index = 0; index < vector.length; index++) largest = Math.max(largest, Math.abs(vector[index]));
  return largest;
}
