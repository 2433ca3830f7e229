import { mode } from "d3-array";
import { countOf, InputError } from "../../core/base/diagnostic.ts";
import { type ImportJob, listOf, quoted } from "./job.ts";
import { hasNumber, type Row } from "./rows.ts";

export interface Table {
  /** The rows above the numbers. */
  preamble: Row[];
  /** By column; empty where there are none. */
  headings: string[];
  body: Row[];
  /** The columns that hold numbers, counted from 0. */
  numeric: number[];
}

const MISSING = /^(|-|na|n\/a|nan|null|none|[+-]?inf(inity)?|#.*)$/i;
const SUMMARY = /^(grand )?(totals?|sum|mean|average)\b/i;
const AXIS_HEADING =
  /^(?:(?:pos|position|coord|coordinate|node|point)s?[ _.:-]?)?([xyz])(?:[ _-]?(?:coord|pos)\w*|\/c)?(?:\s*[[(](.*)[\])]|[_/ ]+(?:in )?([mcµ]?m))?$/i;

/** The axis that a heading such as "X", "pos_y" or "z [mm]" names, and its unit. */
export function axisOf(heading: string): { axis: number; unit?: string } | undefined {
  // ParaView writes Points:0, Points:1 and Points:2.
  const match = AXIS_HEADING.exec(heading.normalize("NFKC").replace(/^Points[:_]([012])$/, (_, axis) => "xyz"[axis]));
  return match ? { axis: "xyz".indexOf(match[1].toLowerCase()), unit: match[2] ?? match[3] } : undefined;
}

/** Tells the title, the headings and any closing rows from the numbers. */
export function layOut(rows: readonly Row[], job: ImportJob): Table {
  const withNumbers = rows.filter(hasNumber);
  if (withNumbers.length === 0) {
    const { line, text } = rows.find((row) => !row.isComment && /\d/.test(row.text)) ?? rows[0];
    throw new InputError(`The file is no setup, drawing or table of numbers: line ${line} reads ${quoted(text)}.`, {
      hint: "A table has a node on each line, with commas, semicolons or blanks between its coordinates.",
    });
  }
  const width = mode(withNumbers.map((row) => row.cells.length).reverse());
  const isNumeric = (column: number): boolean =>
    2 * withNumbers.filter((row) => !Number.isNaN(row.values[column] ?? Number.NaN)).length > withNumbers.length;
  const numeric = Array.from({ length: width }, (_, column) => column).filter(isNumeric);
  const namesAxes = (row: Row): boolean =>
    row.cells.some((cell) => axisOf(cell)?.axis === 0) &&
    !hasNumber(row) &&
    (row.cells.length >= width - 1 || (!row.isComment && row.cells.length > 1 && row.cells.every(axisOf)));
  const isData = (row: Row): boolean =>
    hasNumber(row) &&
    row.cells.length > (numeric[1] ?? 0) &&
    numeric.every((column) => !Number.isNaN(row.values[column]) || MISSING.test(row.cells[column])) &&
    // So pandas heads an index and columns that have no names.
    !row.cells.every((cell, i) => cell === (i === 0 ? "" : String(i - 1)));

  const firstData = rows.findIndex(isData);
  if (firstData < 0 || numeric.length === 0) throw new InputError("No column of the file holds numbers throughout.");
  const named = rows.slice(0, firstData).findLastIndex(namesAxes);
  // Below the headings, a row with any number is a node, and a fault in it must be reported.
  const start = named >= 0 ? rows.findIndex((row, i) => i > named && hasNumber(row)) : firstData;
  const preamble = rows.slice(0, start);
  const heading = rows[named] ?? preamble.findLast((row) => row.cells.length === width && !hasNumber(row));
  const end = rows.findLastIndex(
    (row) =>
      hasNumber(row) &&
      !SUMMARY.test(row.cells[0]) &&
      (isData(row) || !Number.isNaN(row.values[numeric[0]] ?? Number.NaN)),
  );
  const body = rows.slice(start, end + 1).filter((row) => !row.isComment && row.text !== heading?.text);
  const skipped = [...preamble, ...rows.slice(end + 1)].filter((row) => !row.isComment && row !== heading);
  if (skipped.length > 0) {
    const lines = skipped.map(({ line, text }) => `${line} (${quoted(text)})`);
    job.note(`No point is on ${skipped.length > 1 ? "lines" : "line"} ${listOf(lines)}.`);
  }
  // R leaves out the heading of its row names.
  const isShort =
    heading?.cells.length === width - 1 && body.every((row, i) => row.values[0] === i + 1 || !numeric.includes(0));
  return { preamble, headings: [...(isShort ? [""] : []), ...(heading?.cells ?? [])], body, numeric };
}

/** The given columns of every row. A row with too many cells is refused, since its columns may have slipped. */
export function pointsOf(body: readonly Row[], columns: readonly number[], widest: number): number[][] {
  return body.map(({ line, text, cells, values }) => {
    if (cells.length > widest) {
      throw new InputError(
        `Line ${line} has ${countOf(cells.length, "cell")} where ${widest} are expected: ${quoted(text)}.`,
        {
          hint: "If commas are decimal marks, separate the columns with semicolons.",
        },
      );
    }
    return columns.map((column) => {
      if (Number.isFinite(values[column])) return values[column];
      const found = cells[column] ? `${quoted(cells[column])}, which is not a number,` : "nothing";
      throw new InputError(`Line ${line} has ${found} in column ${column + 1}.`, { hint: "Mend or delete that line." });
    });
  });
}
