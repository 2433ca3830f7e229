import { formatPoint, InputError, NumericalError } from "../base/diagnostic.ts";
import { nearestWord } from "../base/nearest-word.ts";
import { quantityNames } from "../setup/quantities.ts";
import type { Setup } from "../setup/setup.ts";
import type { RunReport } from "./results.ts";

/** A number of a run's report that a study can follow. */
export interface Subject {
  /** Its place in what `meshless run --json` prints. */
  path: string;
  label: string;
  /** The readings that a run needs in order to report it. */
  needs: Pick<Setup, "probes" | "cuts" | "integrals">;
  read(report: RunReport): number | undefined;
}

const NOTHING: Subject["needs"] = { probes: [], cuts: undefined, integrals: undefined };
const PATH = ["study", "subject"];

function eigenvalueSubjects({ analysis: { count = 0 } }: Setup): Subject[] {
  return (["re", "im"] as const).flatMap((part) =>
    Array.from({ length: count }, (_, index) => ({
      path: `eigenvalues[${index}].${part}`,
      label: `eigenvalue ${index + 1}${part === "im" ? ", imaginary part" : ""}`,
      needs: NOTHING,
      read: ({ eigenvalues }) => (eigenvalues?.[index]?.spurious ? undefined : eigenvalues?.[index]?.[part]),
    })),
  );
}

export function subjectsOf(setup: Setup): Subject[] {
  if (setup.analysis.type === "nodes") return [];
  const names = quantityNames(setup);
  const integrals = Object.entries(setup.integrals ?? {}).map(
    ([name, integral]): Subject => ({
      path: `integrals.${name}`,
      label: name,
      needs: { ...NOTHING, integrals: { [name]: integral } },
      read: (report) => report.integrals?.[name],
    }),
  );
  const probes = setup.probes.flatMap((point, index) =>
    names.map(
      (name): Subject => ({
        path: `probes[${index}].${name}`,
        label: `${name} at ${formatPoint(point)}`,
        needs: { ...NOTHING, probes: [point] },
        read: (report) => report.probes?.[0][name],
      }),
    ),
  );
  const cuts = (setup.cuts ?? []).flatMap((cut, index) =>
    names.flatMap((name) =>
      (["max", "min"] as const).map(
        (extreme): Subject => ({
          path: `cuts[${index}].${extreme}.${name}`,
          label: `${extreme} of ${name} on cut ${index + 1}`,
          needs: { ...NOTHING, cuts: [cut] },
          read: (report) => report.cuts?.[0][extreme][name],
        }),
      ),
    ),
  );
  return [...integrals, ...probes, ...cuts, ...eigenvalueSubjects(setup)];
}

export function findSubject(setup: Setup, path: string): Subject {
  const subjects = subjectsOf(setup);
  const found = subjects.find((subject) => subject.path === path);
  if (found) return found;
  const paths = subjects.map((subject) => subject.path);
  const choices = `${paths.slice(0, 12).join(", ")}${paths.length > 12 ? ", ..." : "."}`;
  throw new InputError(`This setup has no number "${path}" to study.`, {
    path: PATH,
    hint:
      paths.length > 0
        ? `Did you mean "${nearestWord(path, paths)}"? The choices are: ${choices}`
        : "Add a probe, an integral or a line cut.",
  });
}

/** `report` must be of a run with the subject's own needs. */
export function subjectValue({ read, label }: Subject, report: RunReport): number {
  const value = read(report);
  if (value !== undefined && Number.isFinite(value)) return value;
  const cause = report.warnings.find(({ path = [] }) => Object.hasOwn(NOTHING, path[0]));
  if (cause) throw new InputError(cause.message, { path: PATH, hint: cause.hint });
  throw new NumericalError(`The run gave no finite value for ${label}.`, { path: PATH });
}

/** Without one of its probes or cuts. A study of a later one follows it to its new number, and a study of it ends. */
export function withoutReading(setup: Setup, list: "probes" | "cuts", index: number): Setup {
  const rest = setup[list]?.toSpliced(index, 1) ?? [];
  const changed = { ...setup, [list]: list === "cuts" && rest.length === 0 ? undefined : rest };
  const [, kind, number, tail] = /^(\w+)\[(\d+)\](.*)$/.exec(setup.study?.subject ?? "") ?? [];
  if (!setup.study || kind !== list || Number(number) < index) return changed;
  const subject = `${list}[${Number(number) - 1}]${tail}`;
  return { ...changed, study: Number(number) === index ? undefined : { ...setup.study, subject } };
}
