import { mode } from "d3-array";
import { InputError } from "../../core/base/diagnostic.ts";
import { readCloud, sphereRadius } from "./cloud.ts";
import { AmbiguityError, type ImportJob, listOf, quoted, type Reading } from "./job.ts";
import { partNameOf } from "./names.ts";
import type { Row } from "./rows.ts";
import { axisOf, layOut, pointsOf, type Table } from "./table-layout.ts";
import { mergedValues } from "./values.ts";

const INDEX_HEADING = /^(#|i|n|id|idx|index|no\.?|nr\.?|num|number|tag|(node|point)([ _]?(id|no|number))?)$/i;

function parseColumns(text: string, { headings }: Table, width: number): number[] {
  const columns = text.split(/[,;]/).map((part) => {
    const name = part.trim().toLowerCase();
    return /^\d+$/.test(name) ? Number(name) - 1 : headings.findIndex((heading) => heading.toLowerCase() === name);
  });
  const isValid = columns.every((column, i) => column >= 0 && column < width && columns.indexOf(column) === i);
  if (isValid && columns.length <= 3) return columns;
  throw new InputError(
    `The columns must be one to three different numbers from 1 to ${width}, or headings, not ${quoted(text)}.`,
  );
}

function guessColumns({ headings, body, numeric }: Table, job: ImportJob): number[] {
  const ambiguity = (message: string): AmbiguityError => {
    job.choose("columns", undefined);
    return new AmbiguityError(
      "columns",
      message,
      "Say which columns are the coordinates, such as 1,2, or head them x, y and z.",
    );
  };
  const named = [0, 1, 2].map((axis) =>
    [...headings.keys()].filter((column) => axisOf(headings[column])?.axis === axis),
  );
  if (named.some((columns) => columns.length > 1)) throw ambiguity("Two columns are headed with the same axis.");
  const unnamed = numeric.filter((column) => !named.flat().includes(column));
  // A heading in a comment may be prose that merely mentions x.
  if (named[0].length > 0 && (named.flat().length > 1 || headings.length >= numeric.length)) return named.flat();

  const [first] = unnamed;
  const counts =
    body.every(({ values }, i) => values[first] === body[0].values[first] + i) && body[0].values[first] <= 1;
  const isIndex = numeric.length > 1 && (counts || INDEX_HEADING.test(headings[first] ?? ""));
  const columns = numeric.filter((column) => !isIndex || column !== first);
  const valuesIn = (some: number[]): number[][] => body.map(({ values }) => some.map((column) => values[column]));
  const distinctIn = (some: number[]): number => new Set(valuesIn(some).map(String)).size;
  const isWhole = (column: number): boolean => body.every(({ values }) => Number.isInteger(values[column]));
  if (columns.length > 3) {
    // Sets of nodes on the sphere come with quadrature weights.
    if (sphereRadius(valuesIn(columns.slice(0, 3)))) return columns.slice(0, 3);
    throw ambiguity(
      `The table has ${numeric.length} columns of numbers, and no headings that say which are x, y and z.`,
    );
  }
  const [last, others] = [columns[columns.length - 1], columns.slice(0, -1)];
  if (
    others.length > 0 &&
    isWhole(columns[0]) &&
    !others.concat(last).every(isWhole) &&
    distinctIn([columns[0]]) === body.length &&
    body.length > 8
  ) {
    throw ambiguity(
      `Column ${columns[0] + 1} holds a different whole number on every line: it may number the nodes, or be x.`,
    );
  }
  const levels = distinctIn([last]);
  if (
    others.length > 0 &&
    isWhole(last) &&
    levels > 1 &&
    4 * levels <= body.length &&
    distinctIn(others) > 0.9 * body.length
  ) {
    throw ambiguity(
      `Column ${last + 1} holds only ${levels} different whole numbers: it may be a marker, or ${"xyz"[others.length]}.`,
    );
  }
  return columns;
}

export function readTable(rows: readonly Row[], job: ImportJob): Reading {
  const table = layOut(rows, job);
  const { headings, body, preamble } = table;
  const usual = mode(body.map((row) => row.cells.length));
  const hasHeadings = headings.length > 1 && !preamble.some((row) => row.isComment && row.cells[0] === headings[0]);
  const width = hasHeadings && job.given.columns === undefined ? headings.length : Math.max(usual, headings.length);
  const named = job.choose("values", undefined);
  const valued = named ? parseColumns(named, table, Math.max(width, usual)).slice(0, 1) : [];
  if (job.given.columns === undefined && valued.some((column) => axisOf(headings[column] ?? "")?.axis === 0)) {
    throw new InputError(`Column ${valued[0] + 1} is headed as the x axis, so it is unlikely to hold the values.`, {
      hint: "Name another column, or also say which columns are the coordinates.",
    });
  }
  const isFree = (column: number): boolean => !valued.includes(column);
  const columns = parseColumns(
    job.choose(
      "columns",
      job.given.columns ??
        guessColumns({ ...table, numeric: table.numeric.filter(isFree) }, job)
          .filter(isFree)
          .map((column) => column + 1)
          .join(),
    ),
    table,
    Math.max(width, usual),
  );
  const unused = Array.from({ length: width }, (_, column) => column)
    .filter((column) => !columns.includes(column) && isFree(column) && body.some((row) => row.cells[column]))
    .map((column) => (headings[column] ? `${column + 1} (${quoted(headings[column])})` : `${column + 1}`));
  if (unused.length > 0)
    job.note(
      `${unused.length > 1 ? "Columns" : "Column"} ${listOf(unused, 6)} ${unused.length > 1 ? "were" : "was"} not used.`,
    );
  const units = new Set(columns.flatMap((column) => partNameOf(axisOf(headings[column] ?? "")?.unit) ?? []));
  if (units.size > 1) {
    throw new InputError(`The coordinates have different units: ${[...units].join(" and ")}.`, {
      hint: "Convert them to one.",
    });
  }
  const points = pointsOf(body, columns, width);
  const values = named ? mergedValues(points, pointsOf(body, valued, width).flat(), job) : undefined;
  return { format: "Table of nodes", unit: [...units][0], values, ...readCloud(points, job) };
}
