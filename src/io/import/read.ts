import { InputError } from "../../core/base/diagnostic.ts";
import { looksLikeAirfoil, readAirfoil } from "./airfoil.ts";
import { decodeLeniently } from "./decode.ts";
import { readDxf } from "./dxf.ts";
import { readGmsh } from "./gmsh.ts";
import type { ImportJob, Reading } from "./job.ts";
import { requireFileSize } from "./limits.ts";
import { readRows } from "./rows.ts";
import { openingOf } from "./sniff.ts";
import { isBinaryStl, readStl } from "./stl.ts";
import { readSvg } from "./svg.ts";
import { readTable } from "./table.ts";
import { readTriangleNodes, readTrianglePoly, triangleKind } from "./triangle.ts";

/** Files that people bring by mistake: how each begins, what it is, and what to do. */
const FOREIGN: [RegExp, string, string][] = [
  [/^AutoCAD Binary DXF/, "a binary DXF file", "Save it as ASCII DXF."],
  [/^AC10\d\d/, "a DWG drawing", "Save it as ASCII DXF."],
  [/^PK\p{Cc}/u, "a spreadsheet or a zip archive", "Save the sheet as CSV, or unpack the archive."],
  [/^%PDF|^%!PS/, "a PDF or PostScript file", "Save the drawing as SVG."],
  [
    /^.PNG|^GIF8|^.{4,6}(JFIF|Exif)/s,
    "a picture made of pixels",
    "Trace it in a drawing program, and save that as SVG.",
  ],
  [/^ISO-10303/, "a STEP model", "Export it as STL, or mesh it in Gmsh."],
  [
    /^ply\s|^C?OFF\s|^# vtk|^(v \S+ \S+ \S+\s+){3}/,
    "a PLY, OFF, VTK or OBJ mesh",
    "Export it as STL, or as a Gmsh mesh.",
  ],
  [/^\s*(Point\s*\(\w+\)\s*=|SetFactory)/m, "a Gmsh script", "Mesh it in Gmsh, and import the .msh file."],
];

/** The formats that say what they are. */
function signedFormat(bytes: Uint8Array, extension: string): string | undefined {
  if (isBinaryStl(bytes)) return "stl";
  const opening = openingOf(bytes).trimStart();
  if (/^\$(MeshFormat|NOD)\s/m.test(opening)) return "gmsh";
  if (/^<[?!a-z]/i.test(opening)) return "svg";
  if (/^(999\s.*\s+)*0\s+SECTION\s/.test(opening)) return "dxf";
  if (/^solid\b/i.test(opening) && /facet|endsolid/i.test(opening)) return "stl";
  const foreign = FOREIGN.find(([signature]) => signature.test(opening));
  if (foreign) throw new InputError(`This is ${foreign[1]}, which cannot be imported.`, { hint: foreign[2] });
  return extension === "stl" && bytes.includes(0) ? "stl" : undefined;
}

/** The content decides the format. The extension only settles what the content leaves open. */
export function readFile(bytes: Uint8Array, name: string, job: ImportJob): Reading {
  requireFileSize(bytes.length);
  if (bytes.length === 0) throw new InputError("The file is empty.");
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? "";
  const format = job.given.format ? job.choose("format", undefined) : signedFormat(bytes, extension);
  if (format === "gmsh") return readGmsh(bytes, job);
  if (format === "stl") return readStl(bytes, job);
  const text = decodeLeniently(bytes, job);
  if (format === "svg") return readSvg(text, job);
  if (format === "dxf") return readDxf(text, job);

  // The rest are all plain numbers, so the user may know better.
  const choose = (guess: string): string => format ?? job.choose("format", guess, ["table", "airfoil", "node", "poly"]);
  const hasCounts = /^\s*\d+\s+[23](\s+\d+){0,2}\s*$/.test(/^[^#\n]*\d[^#\n]*/m.exec(text)?.[0] ?? "");
  const triangle = choose(triangleKind(text) ?? (hasCounts && /^(node|poly)$/.test(extension) ? extension : "table"));
  if (triangle === "node") return readTriangleNodes(text, job);
  if (triangle === "poly") return readTrianglePoly(text, job);
  const rows = readRows(text, job);
  const isAirfoil = choose(looksLikeAirfoil(rows, extension === "dat") ? "airfoil" : "table") === "airfoil";
  return isAirfoil ? readAirfoil(rows, job) : readTable(rows, job);
}
