import Papa from "papaparse";
import { InputError } from "../../core/base/diagnostic.ts";
import { numberOf } from "./decode.ts";
import { AmbiguityError, type ImportJob, quoted } from "./job.ts";

export interface Row {
  /** Counted from 1. */
  line: number;
  text: string;
  cells: string[];
  /** NaN where a cell is not a number. */
  values: number[];
  isComment: boolean;
}

interface Dialect {
  delimiter: string;
  decimal: string;
}

/** Of those that read a file equally well, the first is taken. A space stands for any run of blanks. */
const DIALECTS: Dialect[] = [";", "\t", ",", "|", " "].flatMap((delimiter) =>
  ["point", "comma"].map((decimal) => ({ delimiter, decimal })),
);
const COMMENT = /^\s*(#(?![A-Z/]{3,}0?[!?]?(?:[,;\t]|$))|%|!|\/\/)+/;
const SAMPLE_SIZE = 500;

function split(line: string, delimiter: string): string[] {
  // A unit in brackets stays with its heading.
  const text =
    delimiter === " "
      ? line
          .trim()
          .replace(/[ \t]+/g, " ")
          .replace(/ (?=[[(][^\d.-])/g, "")
      : line;
  const tight = text.includes('"') && delimiter !== " " ? text.replace(/(^|[,;|\t]) +"/g, '$1"') : text;
  const cells = tight.includes('"')
    ? (Papa.parse<string[]>(tight, { delimiter }).data[0] ?? [])
    : tight.split(delimiter);
  const trimmed = cells.map((cell) => cell.trim());
  while (trimmed.at(-1) === "") trimmed.pop();
  return trimmed;
}

function cellValue(cell: string, decimal: string): number {
  const [mark, grouped] =
    decimal === "comma"
      ? [",", /^[+−-]?[1-9]\d{0,2}([.'’\u00a0\u202f]\d{3})+(,\d*)?$/]
      : [".", /^[+−-]?[1-9]\d{0,2}([,'’\u00a0\u202f]\d{3})+(\.\d*)?$/];
  const plain = grouped.test(cell) ? [...cell].filter((sign) => sign === mark || /[\d+−-]/.test(sign)).join("") : cell;
  if (decimal === "point") return numberOf(plain);
  return plain.includes(".") ? Number.NaN : numberOf(plain.replace(",", "."));
}

/** The dialect under which most digits stand in numbers. */
function findDialect(lines: readonly string[], job: ImportJob): Dialect {
  const filled = lines.filter((line) => /\d/.test(line));
  const bare = filled.filter((line) => !/[^\P{L}eEdD]/u.test(line));
  const pool = 2 * bare.length >= filled.length ? bare : filled;
  const sample = pool.filter((_, i) => i % Math.ceil(pool.length / SAMPLE_SIZE) === 0);
  const digitsRead = ({ delimiter, decimal }: Dialect): number =>
    sample
      .flatMap((line) => split(line, delimiter))
      .reduce((sum, cell) => sum + (Number.isNaN(cellValue(cell, decimal)) ? 0 : cell.replace(/\D/g, "").length), 0);
  const wanted = job.given.decimal && job.choose("decimal", undefined);
  const dialects = DIALECTS.filter(({ decimal }) => !wanted || decimal === wanted);
  const scores = dialects.map(digitsRead);
  const best = dialects.filter((_, i) => scores[i] === Math.max(...scores));
  const [point, comma] = ["point", "comma"].map((decimal) => best.find((dialect) => dialect.decimal === decimal));
  const example = sample.find((line) => /\d,\d/.test(line));
  if (!point || !comma || !example) return point ?? best[0];
  if (example.includes(";")) return comma;

  // What is left is "1,5": one number or two? And "1,500": one and a half, or fifteen hundred?
  const columns = best.find(({ delimiter, decimal }) => delimiter === "," && decimal === "point");
  if (columns && !example.includes('"')) {
    const heading = lines.slice(0, lines.indexOf(sample[0])).findLast((line) => line.trim() !== "");
    if (heading && /^[^,]{1,12},[^,]{1,12}$/.test(heading)) return columns;
    if (sample.some((line) => /,0\d/.test(line) || !line.includes(","))) return comma;
  }
  job.choose("decimal", undefined);
  throw new AmbiguityError(
    "decimal",
    `The comma in ${quoted(example.trim())} on line ${lines.indexOf(example) + 1} may be a decimal mark, or may separate ${columns ? "columns" : "thousands"}.`,
    "Choose the decimal mark.",
  );
}

/** The lines that hold anything, split into cells. */
export function readRows(text: string, job: ImportJob): Row[] {
  const lines = text.replaceAll("\x1a", "").split("\n");
  const contents = lines.map((line) =>
    COMMENT.test(line) || /^"?sep=/i.test(line) ? "" : line.replace(/\s#\s.*/, ""),
  );
  if (!contents.some((line) => /\d/.test(line))) {
    throw new InputError("The file holds no numbers, and is no setup or drawing.", {
      hint: "The formats are SVG, DXF, Gmsh .msh, Triangle .poly and .node, airfoil .dat, STL and tables of nodes.",
    });
  }
  const { delimiter, decimal } = findDialect(contents, job);
  if (decimal === "comma") {
    job.choose("decimal", decimal);
    job.note("Commas were read as decimal marks.");
  }
  const rows = lines.flatMap((line, i): Row[] => {
    const isComment = COMMENT.test(line);
    const content = isComment ? line.replace(COMMENT, "") : contents[i];
    // A commented heading is often spaced, whatever separates the numbers.
    const cells = split(content, isComment && !content.includes(delimiter) ? " " : delimiter);
    const values = cells.map((cell) => cellValue(cell, decimal));
    return cells.length > 0 ? [{ line: i + 1, text: content.trim(), cells, values, isComment }] : [];
  });
  if (delimiter !== "\t") return rows;
  // Several tabs in a row may only line the columns up. Then every row has as many cells that are not empty.
  const packed = rows.map((row) => ({
    ...row,
    cells: row.cells.filter(Boolean),
    values: row.values.filter((_, i) => row.cells[i]),
  }));
  const widths = (list: Row[]): number => new Set(list.filter(hasNumber).map((row) => row.cells.length)).size;
  return widths(packed) < widths(rows) ? packed : rows;
}

export function hasNumber(row: Row): boolean {
  return !row.isComment && row.values.some((value) => !Number.isNaN(value));
}
