import { InputError } from "../../core/base/diagnostic.ts";
import type { Point } from "./contour.ts";
import { numberOf } from "./decode.ts";
import { quoted } from "./job.ts";

/**
 * An entity, a table entry or a section's head, with all its group codes. The DXF packages on npm drop some that decide
 * the shape: the weights or the fit points of a spline, the mirroring of a circle, the flags of a vertex.
 */
export class DxfRecord {
  readonly type: string;
  readonly line: number;
  readonly groups: { code: number; value: string }[] = [];
  /** The vertices of a polyline, or the entities of a block. */
  readonly members: DxfRecord[] = [];

  constructor(type: string, line: number) {
    this.type = type;
    this.line = line;
  }

  text(code: number): string | undefined {
    const value = this.groups.find((group) => group.code === code)?.value;
    return value?.replace(/\\U\+([\da-f]{4})/gi, (_, digits) => String.fromCharCode(Number.parseInt(digits, 16)));
  }

  fault(what: string): InputError {
    return new InputError(`The ${this.type} on line ${this.line} ${what}.`);
  }

  parse(value: string): number {
    const number = numberOf(value);
    if (Number.isNaN(number)) throw this.fault(`has ${quoted(value)} where a number belongs`);
    return number;
  }

  numbers(code: number): number[] {
    return this.groups.filter((group) => group.code === code).map(({ value }) => this.parse(value));
  }

  number(code: number, fallback = 0): number {
    return this.numbers(code)[0] ?? fallback;
  }

  /** x has the given code, and y the one 10 above it. */
  points(code: number): Point[] {
    const ys = this.numbers(code + 10);
    return this.numbers(code).map((x, i) => [x, ys[i] ?? 0]);
  }

  point(code: number): Point {
    return this.points(code)[0] ?? [0, 0];
  }
}

export interface DxfFile {
  /** The value of $INSUNITS. */
  units?: number;
  /** Names are in upper case, since DXF does not tell cases apart. */
  hiddenLayers: Set<string>;
  blocks: Map<string, DxfRecord>;
  entities: DxfRecord[];
}

function recordsOf(text: string): DxfRecord[] {
  const lines = text.trimEnd().split("\n");
  const records: DxfRecord[] = [];
  for (let i = lines.findIndex((line) => line.trim() !== ""); i + 1 < lines.length; i += 2) {
    const [code, value] = [lines[i].trim(), lines[i + 1].trim()];
    if (!/^-?\d+$/.test(code)) throw new InputError(`Line ${i + 1} should hold a DXF group code, not ${quoted(code)}.`);
    if (Number(code) !== 0) records.at(-1)?.groups.push({ code: Number(code), value });
    else if (value === "EOF") break;
    else records.push(new DxfRecord(value, i + 2));
  }
  if (records.at(-1)?.type !== "ENDSEC") {
    throw new InputError("The DXF file ends inside a section.", { hint: "It may be cut short. Save it again." });
  }
  return records;
}

export function parseDxf(text: string): DxfFile {
  const file: DxfFile = { hiddenLayers: new Set(["DEFPOINTS"]), blocks: new Map(), entities: [] };
  let list: DxfRecord[] | undefined;
  for (const record of recordsOf(text)) {
    const { type, groups } = record;
    const name = record.text(2)?.toUpperCase() ?? "";
    if (type === "SECTION") {
      list = name === "ENTITIES" ? file.entities : undefined;
      const units = groups.findIndex(({ value }) => value === "$INSUNITS");
      if (units >= 0) file.units = Number(groups[units + 1]?.value);
    } else if (type === "LAYER") {
      // Frozen, or switched off by a negative colour.
      if (record.number(70) & 1 || record.number(62) < 0) file.hiddenLayers.add(name);
    } else if (type === "BLOCK") {
      file.blocks.set(name, record);
      list = record.members;
    } else if (type === "VERTEX") list?.at(-1)?.members.push(record);
    else if (!["ENDSEC", "ENDBLK", "SEQEND"].includes(type)) list?.push(record);
  }
  return file;
}
