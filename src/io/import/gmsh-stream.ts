import { InputError } from "../../core/base/diagnostic.ts";
import { numberOf } from "./decode.ts";
import { quoted } from "./job.ts";

const NEWLINE = 10;
const SPACE = 32;

/** Reads the same numbers from a Gmsh file's text or binary sections. */
export class GmshStream {
  section = "MeshFormat";
  isBinary = false;
  sizeBytes = 8;
  private isLittleEndian = true;
  private position = 0;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly decoder = new TextDecoder();

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  fault(what: string): InputError {
    return new InputError(`The section $${this.section.slice(0, 30)} of the Gmsh file ${what}.`, {
      hint: "The file may be cut short or damaged. Save it again.",
    });
  }

  /** The next line that is not blank, or undefined at the end. */
  line(): string | undefined {
    this.skipBlanks();
    const start = this.position;
    if (start >= this.bytes.length) return undefined;
    const end = this.bytes.indexOf(NEWLINE, start);
    this.position = end < 0 ? this.bytes.length : end + 1;
    return this.decoder.decode(this.bytes.subarray(start, this.position)).trim();
  }

  /** A whole number on a line of its own, which is text in binary files too. */
  countLine(): number {
    const text = this.line() ?? "";
    if (/^\d+$/.test(text)) return this.checkedCount(Number(text));
    throw this.fault(`has ${quoted(text)} where a count belongs`);
  }

  /** A binary file holds the integer 1 to show its byte order. */
  startBinary(): void {
    this.isBinary = true;
    this.isLittleEndian = this.int() === 1;
  }

  skipSection(): void {
    for (let line = this.line(); !line?.endsWith(`$End${this.section}`); line = this.line()) {
      if (line === undefined) throw this.fault("has no end");
    }
  }

  int(): number {
    return this.isBinary ? this.view.getInt32(this.advance(4), this.isLittleEndian) : this.word();
  }

  size(): number {
    if (!this.isBinary || this.sizeBytes === 4) return this.int();
    return Number(this.view.getBigUint64(this.advance(8), this.isLittleEndian));
  }

  double(): number {
    return this.isBinary ? this.view.getFloat64(this.advance(8), this.isLittleEndian) : this.word();
  }

  list<Item>(count: number, read: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.checkedCount(count); left > 0; left--) items.push(read());
    return items;
  }

  private checkedCount(count: number): number {
    if (Number.isInteger(count) && count >= 0 && count <= this.bytes.length - this.position) return count;
    throw this.fault(count >= 0 ? `announces ${count} items, which the file cannot hold` : "lacks a count");
  }

  private advance(length: number): number {
    if (this.position + length > this.bytes.length) throw this.fault("ends too early");
    this.position += length;
    return this.position - length;
  }

  private skipBlanks(): void {
    while (this.bytes[this.position] <= SPACE) this.position++;
  }

  private word(): number {
    this.skipBlanks();
    let text = "";
    while (this.bytes[this.position] > SPACE && text.length < 100)
      text += String.fromCharCode(this.bytes[this.position++]);
    const value = numberOf(text);
    if (!Number.isNaN(value)) return value;
    throw this.fault(text === "" || text[0] === "$" ? "ends too early" : `has ${quoted(text)} where a number belongs`);
  }
}
