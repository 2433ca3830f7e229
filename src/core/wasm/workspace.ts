import { countOf, NumericalError } from "../base/diagnostic.ts";

/** A byte offset into an instance's memory. */
export type Address = number;

const PAGE_BYTES = 65536;
/** One page short of 4 GiB, so that the address just past any array still fits in 32 bits. */
const MAXIMUM_PAGES = 65535;

/** Returns a function that compiles the module on its first call. */
export function lazyModule(base64: string): () => WebAssembly.Module {
  let compiled: WebAssembly.Module | undefined;
  return () => {
    if (!compiled) {
      const text = atob(base64);
      const bytes = new Uint8Array(text.length);
      for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
      compiled = new WebAssembly.Module(bytes);
    }
    return compiled;
  };
}

/** Rounds a byte count up to whole cache lines. Addresses pass 2 GiB, so bit operations would not do. */
export function aligned(bytes: number): number {
  return Math.ceil(bytes / 64) * 64;
}

/** Runs `allocate` with the pages that hold `bytes`, and turns a refusal into a message for the user. */
function withPages<Result>(bytes: number, allocate: (pages: number) => Result): Result {
  const pages = Math.max(1, Math.ceil(bytes / PAGE_BYTES));
  try {
    if (pages <= MAXIMUM_PAGES) return allocate(pages);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  const need = countOf(Math.ceil(bytes / 2 ** 20), "MiB", "MiB");
  throw new NumericalError(`The solver needs ${need} of memory, which is more than it can get.`, {
    hint: "Use fewer nodes or smaller stencils. A global method needs far more memory than RBF-FD or GFDM.",
  });
}

/**
 * An instance with a memory of its own, which garbage collection frees. The modules have no allocator and no static
 * data: the caller lays the memory out. Growing it detaches every view.
 */
export class Workspace<Exports> {
  readonly exports: Exports;
  private readonly memory: WebAssembly.Memory;
  private readonly module: WebAssembly.Module;
  private top = 0;

  /** Given a finished `previous` workspace, it takes over that memory, stale contents included. */
  constructor(module: WebAssembly.Module, bytes = 0, previous?: Workspace<unknown>, host?: WebAssembly.ModuleImports) {
    this.memory = previous?.memory ?? withPages(bytes, (pages) => new WebAssembly.Memory({ initial: pages }));
    this.reserve(bytes);
    this.module = module;
    const kept = previous?.module === module && !host ? previous.exports : undefined;
    const env = { ...host, memory: this.memory };
    this.exports = (kept ?? new WebAssembly.Instance(module, { env }).exports) as Exports;
  }

  get buffer(): ArrayBuffer {
    return this.memory.buffer;
  }

  get capacity(): number {
    return this.buffer.byteLength;
  }

  /** The bytes that `allocate` can still hand out without growing the memory. */
  get available(): number {
    return this.capacity - this.top;
  }

  /** Grows the memory, if need be, to hold the addresses below `end`. */
  reserve(end: number): void {
    if (end > this.capacity) withPages(end, (pages) => this.memory.grow(pages - this.capacity / PAGE_BYTES));
  }

  /** Returns the address of a block that was not handed out before. */
  allocate(bytes: number): Address {
    const address = this.top;
    this.reserve(address + aligned(bytes));
    this.top += aligned(bytes);
    return address;
  }

  /** Copies `bytes` bytes between blocks that may overlap. */
  move(target: Address, source: Address, bytes: number): void {
    new Uint8Array(this.buffer).copyWithin(target, source, source + bytes);
  }

  reals(address: Address, length: number): Float64Array {
    return new Float64Array(this.buffer, address, length);
  }

  integers(address: Address, length: number): Int32Array {
    return new Int32Array(this.buffer, address, length);
  }
}

let spare: WeakRef<Workspace<unknown>> | undefined;

/** Offers the memory of a workspace that will not be used again. Left to the collector, it would add to the peak. */
export function releaseWorkspace(workspace: Workspace<unknown>): void {
  spare = new WeakRef(workspace);
}

/** The latest released workspace, unless it was collected or taken already. */
export function takeReleasedWorkspace(): Workspace<unknown> | undefined {
  const workspace = spare?.deref();
  spare = undefined;
  return workspace;
}
