/** By identity, or for typed arrays by content. */
export function isSame(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  if (!ArrayBuffer.isView(first) || !ArrayBuffer.isView(second)) return false;
  const [a, b] = [first as Float64Array, second as Float64Array];
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Remembers one result, for as long as the inputs are the same. */
export class Memo<Value> {
  private last?: { inputs: readonly unknown[]; value: Value };

  get(inputs: readonly unknown[], compute: () => Value): Value {
    const { last } = this;
    if (last?.inputs.length === inputs.length && inputs.every((input, i) => isSame(input, last.inputs[i]))) {
      return last.value;
    }
    return this.replace(inputs, compute);
  }

  /** The old result goes first, so that a large one and its successor never fill memory together. */
  private replace(inputs: readonly unknown[], compute: () => Value): Value {
    this.last = undefined;
    const value = compute();
    this.last = { inputs, value };
    return value;
  }
}
