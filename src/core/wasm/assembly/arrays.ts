// Unchecked views of raw memory. A view is only an address, so making one costs nothing.

@unmanaged
export class Integers {
  [key: number]: i32;

  @inline
  @operator("[]")
  read(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((index as usize) << 2));
  }

  @inline
  @operator("[]=")
  write(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((index as usize) << 2), value);
  }

  /** The view that starts at `index`. */
  @inline
  from(index: i32): Integers {
    return changetype<Integers>(changetype<usize>(this) + ((index as usize) << 2));
  }

  @inline
  swap(first: i32, second: i32): void {
    const kept = this[first];
    this[first] = this[second];
    this[second] = kept;
  }
}

@unmanaged
export class Reals {
  [key: number]: f64;

  @inline
  @operator("[]")
  read(index: i32): f64 {
    return load<f64>(this.address(index));
  }

  @inline
  @operator("[]=")
  write(index: i32, value: f64): void {
    store<f64>(this.address(index), value);
  }

  @inline
  address(index: i32): usize {
    return changetype<usize>(this) + ((index as usize) << 3);
  }

  @inline
  from(index: i32): Reals {
    return changetype<Reals>(this.address(index));
  }

  @inline
  swap(first: i32, second: i32): void {
    const kept = this[first];
    this[first] = this[second];
    this[second] = kept;
  }
}

/** Each element is two reals, one in each SIMD lane. */
@unmanaged
export class Pairs {
  [key: number]: v128;

  @inline
  @operator("[]")
  read(index: i32): v128 {
    return v128.load(this.address(index));
  }

  @inline
  @operator("[]=")
  write(index: i32, value: v128): void {
    v128.store(this.address(index), value);
  }

  @inline
  address(index: i32): usize {
    return changetype<usize>(this) + ((index as usize) << 4);
  }

  /** Element index + 1, which shares the address arithmetic of element `index`. */
  @inline
  after(index: i32): v128 {
    return v128.load(this.address(index), 16);
  }

  @inline
  writeTwo(index: i32, first: v128, second: v128): void {
    v128.store(this.address(index), first);
    v128.store(this.address(index), second, 16);
  }

  /** Elements 0 to 3. */
  @inline
  writeFour(first: v128, second: v128, third: v128, fourth: v128): void {
    v128.store(this.address(0), first);
    v128.store(this.address(0), second, 16);
    v128.store(this.address(0), third, 32);
    v128.store(this.address(0), fourth, 48);
  }

  @inline
  from(index: i32): Pairs {
    return changetype<Pairs>(this.address(index));
  }
}
