import { countOf, type Failure, InputError, toFailure } from "../../core/base/diagnostic.ts";
import { buildDomain } from "../../core/geometry/build-domain.ts";
import type { Outline } from "../../core/geometry/domain.ts";
import { dimensionOf } from "../../core/geometry/shapes.ts";
import { parameterValues } from "../../core/setup/scope.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { applyImport } from "./apply.ts";
import { AmbiguityError, ImportJob, type Offer } from "./job.ts";
import { partNameOf } from "./names.ts";
import { type ImportOptions, OPTION_KEYS, type OptionKey } from "./options.ts";
import { readFile } from "./read.ts";
import { type Imported, resize } from "./resize.ts";
import { withValues } from "./values.ts";

export interface ImportRequest {
  bytes: Uint8Array;
  /** The file's name: a hint at the format, and the title if the file has none. */
  name: string;
  options?: ImportOptions;
  /** The setup that the import goes into. */
  present?: Setup;
}

export interface ImportResult {
  format: string;
  /** The extents of what was imported, after any scaling. */
  size: number[];
  /** The size in words, with the file's unit. */
  summary: string;
  /** What was repaired, left out or assumed. */
  notes: string[];
  setup: Setup;
  /** Of the setup's whole domain. */
  outline: Outline;
}

/** Plain data, so it crosses workers. `offers` are the options that bear on the file, also when it is refused. */
export type ImportOutcome = { offers: Offer[] } & (
  | { result: ImportResult; failure?: undefined }
  | { result?: undefined; failure: Failure; settledBy?: OptionKey }
);

function summarise({ fileSize, unit, points }: Imported, size: number[], isScaled: boolean): string {
  const spell = (extents: number[]): string => extents.map((extent) => Number(extent.toPrecision(6))).join(" × ");
  const own = `${spell(fileSize)}${unit ? ` ${unit}` : " (no unit)"}`;
  return [
    isScaled ? `${spell(size)}, scaled from ${own}` : own,
    ...(points ? [countOf(points.length, "node")] : []),
  ].join(", ");
}

function convert({ bytes, name, present }: ImportRequest, job: ImportJob): ImportResult {
  const reading = readFile(bytes, name, job);
  if (reading.shapes.length === 0) throw new InputError("What the file holds encloses nothing.");
  const imported = resize(reading, dimensionOf(reading), job);
  const title = imported.title ?? partNameOf(name.replace(/\.\w+$/, "")) ?? "Imported";
  const setup = withValues(applyImport(imported, title, present, job), imported.values, job);
  const { outline, warnings } = buildDomain(setup.domain, parameterValues(setup));
  for (const { message } of warnings) job.note(message);
  const size = imported.bounds.max.map((high, axis) => high - imported.bounds.min[axis]);
  const summary = summarise(imported, size, Math.abs(size[0] / imported.fileSize[0] - 1) > 1e-5);
  return { format: imported.format, size, summary, notes: job.notes, setup, outline };
}

/** Reads a drawing, a mesh or a table of nodes, and gives the setup that it makes. It never throws. */
export function importFile(request: ImportRequest): ImportOutcome {
  const job = new ImportJob(request.options);
  const offers = (): Offer[] => OPTION_KEYS.flatMap((key) => job.offers.get(key) ?? []);
  try {
    const result = convert(request, job);
    return { result, offers: offers() };
  } catch (error) {
    const failure: Failure =
      error instanceof InputError
        ? toFailure(error)
        : {
            kind: "input",
            message: `The file could not be imported: ${error instanceof Error ? error.message : error}`,
          };
    return { failure, offers: offers(), settledBy: error instanceof AmbiguityError ? error.option : undefined };
  }
}
