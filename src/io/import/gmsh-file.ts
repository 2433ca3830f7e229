import { InputError } from "../../core/base/diagnostic.ts";
import { decodeLeniently } from "./decode.ts";
import { type ElementKind, kindOf } from "./gmsh-elements.ts";
import { GmshStream } from "./gmsh-stream.ts";
import { type ImportJob, quoted } from "./job.ts";
import { partNameOf } from "./names.ts";

export interface GmshElement {
  tag: number;
  kind: ElementKind;
  nodes: number[];
  /** The tags of its physical groups. */
  groups: number[];
  /** The tag of its curve, surface or volume. */
  entity: number;
}

export interface GmshFile {
  format: string;
  nodes: Map<number, number[]>;
  elements: GmshElement[];
  /** By "dimension tag". */
  names: Map<string, string>;
  /** scikit-fem stores each boundary as element data: by element tag, a bit for each side that belongs to it. */
  sideMasks: Map<string, Map<number, number>>;
}

function readPoint(stream: GmshStream): number[] {
  const point = stream.list(3, () => stream.double());
  if (point.every(Number.isFinite)) return point;
  throw stream.fault("has a coordinate that is not finite");
}

function readNames(stream: GmshStream, { names }: GmshFile): void {
  for (const line of stream.list(stream.countLine(), () => stream.line() ?? "")) {
    const match = /^(\d)\s+(\d+)\s+"?(.*?)"?$/.exec(line);
    if (!match) throw stream.fault(`has ${quoted(line)} where a name belongs`);
    const name = partNameOf(match[3]);
    if (name) names.set(`${match[1]} ${match[2]}`, name);
  }
}

function readOldElements(stream: GmshStream, { elements }: GmshFile): void {
  const int = (): number => stream.int();
  const read = (tag: number, type: number, tagCount: number): void => {
    const [group, entity = 0] = stream.list(tagCount, int);
    const kind = kindOf(type);
    elements.push({ tag, kind, groups: group ? [group] : [], entity, nodes: stream.list(kind.nodes, int) });
  };
  for (const total = stream.countLine(); elements.length < total; ) {
    const [first, second, tagCount] = stream.list(3, int);
    // A binary file heads each run of elements with their type and count.
    if (stream.isBinary) stream.list(second, () => read(int(), first, tagCount));
    else read(first, second, tagCount);
  }
}

/** The physical groups of each entity, by "dimension tag". */
function readEntities(stream: GmshStream): Map<string, number[]> {
  const tags = (): number[] => stream.list(stream.size(), () => stream.int());
  const groups = new Map<string, number[]>();
  for (const [dimension, count] of stream.list(4, () => stream.size()).entries()) {
    stream.list(count, () => {
      const tag = stream.int();
      stream.list(dimension === 0 ? 3 : 6, () => stream.double());
      groups.set(`${dimension} ${tag}`, tags().map(Math.abs));
      if (dimension > 0) tags();
    });
  }
  return groups;
}

/** The nodes and the elements of version 4.1 come in blocks, each with the same head. */
function readBlocks(
  stream: GmshStream,
  read: (dimension: number, entity: number, detail: number, count: number) => void,
): void {
  const [blocks] = stream.list(4, () => stream.size());
  stream.list(blocks, () => read(stream.int(), stream.int(), stream.int(), stream.size()));
}

function readSideMasks(stream: GmshStream, { sideMasks }: GmshFile): void {
  const lines = (): string[] => stream.list(stream.countLine(), () => stream.line() ?? "");
  const name = partNameOf(/^"skfem:b:(.*)"$/.exec(lines()[0] ?? "")?.[1]);
  if (!name) return;
  lines();
  const [, , count] = lines().map(Number);
  sideMasks.set(name, new Map(stream.list(count, () => [stream.int(), stream.double()])));
}

export function parseGmsh(given: Uint8Array, job: ImportJob): GmshFile {
  const isBinary = /^\$MeshFormat\s+\S+ 1 /m.test(new TextDecoder().decode(given.subarray(0, 1000)));
  const stream = new GmshStream(isBinary ? given : new TextEncoder().encode(decodeLeniently(given, job)));
  let first = stream.line();
  while (first !== undefined && first !== "$MeshFormat") first = stream.line();
  const [version, , sizeBytes] = stream.line()?.split(/\s+/) ?? ["1"];
  const isOld = /^2(\.\d)?$/.test(version);
  if (!isOld && version !== "4.1") {
    throw new InputError(`The mesh is in version ${version.slice(0, 10)} of Gmsh's format; 2.2 and 4.1 can be read.`, {
      hint: "Save it again with -format msh41.",
    });
  }
  stream.sizeBytes = Number(sizeBytes);
  if (isBinary) stream.startBinary();
  stream.skipSection();

  const format = `Gmsh ${version}, ${isBinary ? "binary" : "text"}`;
  const file: GmshFile = { format, nodes: new Map(), elements: [], names: new Map(), sideMasks: new Map() };
  let entities = new Map<string, number[]>();
  for (let line = stream.line(); line !== undefined; line = stream.line()) {
    if (line[0] !== "$") continue;
    stream.section = line.slice(1);
    if (line === "$PhysicalNames") readNames(stream, file);
    else if (line === "$ElementData") readSideMasks(stream, file);
    else if (line === "$Entities") entities = readEntities(stream);
    else if (line === "$PartitionedEntities") {
      throw new InputError("The mesh is partitioned, which hides its physical groups.", {
        hint: "Save it unpartitioned.",
      });
    } else if (line === "$Nodes" && isOld)
      stream.list(stream.countLine(), () => file.nodes.set(stream.int(), readPoint(stream)));
    else if (line === "$Elements" && isOld) readOldElements(stream, file);
    else if (line === "$Nodes") {
      readBlocks(stream, (dimension, _, isParametric, count) => {
        for (const tag of stream.list(count, () => stream.size())) {
          file.nodes.set(tag, readPoint(stream));
          stream.list(isParametric ? dimension : 0, () => stream.double());
        }
      });
    } else if (line === "$Elements") {
      readBlocks(stream, (dimension, entity, type, count) => {
        const [kind, groups] = [kindOf(type), entities.get(`${dimension} ${entity}`) ?? []];
        stream.list(count, () => {
          const [tag, ...nodes] = stream.list(1 + kind.nodes, () => stream.size());
          file.elements.push({ tag, kind, nodes, groups, entity });
        });
      });
    }
    stream.skipSection();
  }
  return file;
}
