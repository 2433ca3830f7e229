import { type MultilevelExports, multilevelModule } from "../../wasm/multilevel-module.ts";
import { type Address, aligned, Workspace } from "../../wasm/workspace.ts";

/** The bytes of four columns and their values. assembly/quads.ts has the layout of a matrix. */
export const QUAD = 32;
/** Pages cost nothing until they are touched, so the memory grows in long strides. */
const STRIDE = 2 ** 25;

/** The memory of one hierarchy, used as a stack. Its contents start stale, and growing it replaces the views. */
export class Arena {
  readonly workspace: Workspace<MultilevelExports>;
  readonly kernels: MultilevelExports;
  words = new Uint32Array(0);
  singles = new Float32Array(0);
  /** The first free address. Lowering it frees what lies above. */
  top: Address = 0;

  /** Takes over the memory of `previous`. */
  constructor(bytes: number, previous?: Arena) {
    this.workspace = new Workspace(multilevelModule(), bytes, previous?.workspace);
    this.kernels = this.workspace.exports;
    this.reserve(1, 0);
  }

  reserve(end: Address, spare = STRIDE): void {
    if (end <= 4 * this.words.length) return;
    this.workspace.reserve(end + spare);
    this.words = new Uint32Array(this.workspace.buffer);
    this.singles = new Float32Array(this.workspace.buffer);
  }

  allocate(bytes: number): Address {
    const address = aligned(this.top);
    this.top = address + aligned(bytes);
    this.reserve(this.top);
    return address;
  }

  /** Room for `length` numbers of 32 bits, all zero, and for a quad more. */
  vector(length: number): Address {
    const address = this.allocate(4 * length + 16);
    this.words.fill(0, address / 4, this.top / 4);
    return address;
  }

  copyOf(values: Int32Array | Float64Array): Address {
    const address = this.allocate(values.byteLength);
    this.words.set(new Uint32Array(values.buffer, values.byteOffset, values.byteLength / 4), address / 4);
    return address;
  }

  /** A matrix whose first row will start at the top. */
  open(size: number): Address {
    const matrix = this.allocate(4 * (size + 1));
    this.words[matrix / 4] = this.top;
    return matrix;
  }

  /** Builds a matrix of `size` rows, each of at most `width` entries. `append` writes a row and records its end. */
  build(size: number, width: number, append: (matrix: Address, row: number) => void): Address {
    const matrix = this.open(size);
    const room = 8 * width + 2 * QUAD;
    for (let row = 0, start = matrix / 4; row < size; row++, start++) {
      this.reserve(this.words[start] + room);
      append(matrix, row);
    }
    this.top = this.words[matrix / 4 + size];
    return matrix;
  }

  /** Moves the topmost matrix down to `address`, which frees all between, and returns where it now is. */
  sink(matrix: Address, size: number, address: Address): Address {
    const target = aligned(address);
    const { words } = this;
    for (let row = 0; row <= size; row++) words[matrix / 4 + row] -= matrix - target;
    words.copyWithin(target / 4, matrix / 4, this.top / 4);
    this.top -= matrix - target;
    return target;
  }

  /** Padding included. */
  entriesOf(matrix: Address, size: number): number {
    return (this.words[matrix / 4 + size] - this.words[matrix / 4]) / 8;
  }
}
