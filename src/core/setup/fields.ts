import { InputError } from "../base/diagnostic.ts";
import { checkName, renamed, unknownNames } from "../formula/index.ts";
import { regionNames } from "../geometry/shapes.ts";
import { vocabularyOf } from "./scope.ts";
import type { Setup } from "./setup.ts";

function mapValues<From, To>(record: Record<string, From>, change: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

/** `names` maps each field that stays to its new name. */
function byNewName(record: Record<string, string> | undefined, names: ReadonlyMap<string, string>): typeof record {
  const entries = Object.entries(record ?? {}).flatMap(([field, text]) =>
    names.has(field) ? [[names.get(field), text]] : [],
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function checkNames(setup: Setup, fields: readonly string[]): void {
  if (fields.length === 0) throw new InputError("There must be an unknown.", { hint: "Name one, such as u." });
  const taken = [...Object.keys({ ...setup.parameters, ...setup.problem.let }), ...regionNames(setup.domain)];
  for (const field of fields) {
    checkName(field, "field");
    if (taken.includes(field)) throw new InputError(`The name ${field} is taken.`);
    taken.push(field);
  }
}

/**
 * The setup with these unknowns. A new name in the place of one that is gone renames it in every formula. Any other
 * brings an equation and a condition for each wall, and one that is gone takes its own along.
 */
export function withFields(setup: Setup, fields: string[]): Setup {
  checkNames(setup, fields);
  const { problem, analysis, integrals, study, view } = setup;
  const before = problem.fields;
  const sources = fields.map((field, index) => {
    if (before.includes(field)) return before.indexOf(field);
    return index < before.length && !fields.includes(before[index]) ? index : -1;
  });
  const names = new Map(
    sources.flatMap((source, index) => (source < 0 ? [] : [[before[source], fields[index]] as const])),
  );
  const rename = (text: string): string => renamed(text, vocabularyOf(setup, "condition"), names);
  const arrange = (texts: readonly string[], fresh: (field: string) => string): string[] =>
    // Where they do not go one to a field, as with a plate's conditions, only the new ones can be placed.
    texts.length === before.length
      ? sources.map((source, index) => (source < 0 ? fresh(fields[index]) : rename(texts[source])))
      : [...texts.map(rename), ...fields.filter((_, index) => sources[index] < 0).map(fresh)];
  // What was drawn of a field that is gone goes with it.
  const remaining = { ...vocabularyOf(setup, "equation"), fields: [...names.keys()] };
  const drawn = (texts?: string[]): string[] | undefined =>
    texts?.every((text) => unknownNames(text, remaining).length === 0) ? texts.map(rename) : undefined;
  const exact = byNewName(problem.exact, names);
  return {
    ...setup,
    problem: {
      ...problem,
      fields,
      equations: arrange(problem.equations, (field) => `-lap(${field}) = 0`),
      boundary: mapValues(problem.boundary, (texts) => arrange(texts, (field) => `${field} = 0`)),
      let: problem.let && mapValues(problem.let, rename),
      exact: problem.manufacture ? { ...Object.fromEntries(fields.map((field) => [field, "x"])), ...exact } : exact,
    },
    analysis: { ...analysis, initial: byNewName(analysis.initial, names) },
    integrals: integrals && mapValues(integrals, (integral) => ({ ...integral, of: rename(integral.of) })),
    study: study && {
      ...study,
      subject: study.subject?.replace(/(?<=^(?:probes|cuts)\[.*\.)[^.]+$/, (name) => names.get(name) ?? name),
    },
    view: {
      ...view,
      quantity: view.quantity && drawn([view.quantity])?.[0],
      arrows: drawn(view.arrows),
      streamlines: drawn(view.streamlines),
      deform: drawn(view.deform),
    },
  };
}
