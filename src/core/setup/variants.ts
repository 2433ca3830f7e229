import { applicableSettings, type ConfigurableChoice, entryOf } from "../base/choice.ts";
import { InputError, type SetupPath } from "../base/diagnostic.ts";
import { nearestWord } from "../base/nearest-word.ts";
import { GENERATORS } from "../nodes/generators.ts";
import { SOLVERS } from "../solve/solvers.ts";
import { METHODS } from "../weights/methods.ts";
import { changeSetting } from "./edit.ts";
import { readSetup } from "./read.ts";
import type { Setup } from "./setup.ts";
import type { Changes, Variant } from "./variant-schema.ts";

const TABLES = { method: METHODS, nodes: GENERATORS, solver: SOLVERS } as const;
type Section = keyof typeof TABLES;
const SIZES = ["count", "spacing"];

export function splitPath(path: string): [section: string, key: string] {
  const dot = path.indexOf(".");
  return dot < 0 ? [path, ""] : [path.slice(0, dot), path.slice(dot + 1)];
}

function keysOf(entry: ConfigurableChoice): string[] {
  return ["type", ...entry.settings.map(({ key }) => key)];
}

function checkPaths(setup: Setup, changes: Changes): void {
  const known = [
    ...Object.entries(TABLES).flatMap(([section, table]) => table.flatMap(keysOf).map((key) => `${section}.${key}`)),
    ...SIZES.map((key) => `nodes.${key}`),
    ...Object.keys(setup.parameters).map((name) => `parameters.${name}`),
  ];
  const unknown = Object.keys(changes).find((path) => !known.includes(path));
  if (unknown === undefined) return;
  throw new InputError(`There is no setting "${unknown}".`, {
    hint: `Did you mean "${nearestWord(unknown, known)}"?`,
  });
}

export function withParameter(setup: Setup, name: string, value: number | string): Setup {
  const given = setup.parameters[name];
  const keepsRange = typeof given === "object" && typeof value === "number";
  return { ...setup, parameters: { ...setup.parameters, [name]: keepsRange ? { ...given, value } : value } };
}

/** The values that a choice may take here; undefined for a number. */
function optionsAt(setup: Setup, section: Section, key: string): string[] | undefined {
  if (key === "type") return TABLES[section].map(({ id }) => id);
  const setting = entryOf<ConfigurableChoice>(TABLES[section], setup[section].type).settings.find(
    (candidate) => candidate.key === key,
  );
  return setting?.kind === "choice" ? setting.options.map(({ id }) => id) : undefined;
}

/**
 * Applies changes in the order of the tables, whatever their own, so that a kernel comes before its shape parameter.
 * `unused` are the paths that the resulting setup has no place for.
 */
export function applyChanges(base: Setup, changes: Changes): { setup: Setup; unused: string[] } {
  const left = new Map(Object.entries(changes));
  let setup = base;
  for (const section of ["nodes", "method", "solver"] as const) {
    const apply = (key: string): void => {
      const value = left.get(`${section}.${key}`);
      const isSize = section === "nodes" && SIZES.includes(key) && setup.nodes.type !== "given";
      if (value === undefined || !(isSize || Object.hasOwn(setup[section], key))) return;
      const options = optionsAt(setup, section, key);
      if (options && !options.includes(value as string)) return;
      setup = changeSetting(setup, section, key, value);
      left.delete(`${section}.${key}`);
    };
    apply("type");
    const entry = entryOf<ConfigurableChoice>(TABLES[section], setup[section].type);
    for (const key of [...keysOf(entry), "spacing", "count"]) apply(key);
  }
  for (const [path, value] of left) {
    const [section, name] = splitPath(path);
    if (section !== "parameters" || !Object.hasOwn(setup.parameters, name)) continue;
    setup = withParameter(setup, name, value);
    left.delete(path);
  }
  return { setup, unused: [...left.keys()] };
}

/** A change that does not apply is refused, since the label would then name something that was not computed. */
export function withVariant(base: Setup, { label, set }: Variant, path?: SetupPath): Setup {
  try {
    checkPaths(base, set);
    const { setup, unused } = applyChanges(base, set);
    if (unused.length === 0) return readSetup(setup);
    const [section, key] = splitPath(unused[0]) as [Section, string];
    const options = Object.hasOwn(setup[section], key) ? optionsAt(setup, section, key) : undefined;
    throw options
      ? new InputError(`${unused[0]} cannot be ${JSON.stringify(set[unused[0]])}.`, {
          hint: `The choices are: ${options.join(", ")}.`,
        })
      : new InputError(`${unused[0]} does not apply beside its other settings.`, {
          hint: "Remove it, or also set the method, kernel or solver that has it.",
        });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`In the variant "${label}": ${error.message}`, { hint: error.diagnostic.hint, path });
  }
}

/** The setup of one side of a comparison. */
export function comparedSetup(base: Setup, index: number): Setup {
  const variant = (base.compare?.variants ?? [])[index];
  const path = ["compare", "variants", index];
  const moved = Object.keys(variant.set).find((key) => key.startsWith("nodes."));
  if (moved === undefined) return withVariant(base, variant, path);
  throw new InputError(`Compared variants share their nodes, so "${variant.label}" cannot set ${moved}.`, {
    path,
    hint: "The variants of a study may differ in their nodes.",
  });
}

/** The values of `paths` in a setup, where it has them. */
export function valuesAt(setup: Setup, paths: readonly string[]): Changes {
  const entries = paths.map((path) => {
    const [section, key] = splitPath(path);
    const holder = ["method", "nodes", "solver", "parameters"].includes(section) ? setup[section as "method"] : {};
    const value = new Map<string, unknown>(Object.entries(holder)).get(key);
    return [path, typeof value === "object" && value !== null && "value" in value ? value.value : value];
  });
  return Object.fromEntries(entries.filter(([, value]) => typeof value === "number" || typeof value === "string"));
}

/** The variant with what it needs to mean on `next` what it meant on `previous`, but for the `free` paths. */
export function rebaseVariant(variant: Variant, previous: Setup, next: Setup, free: readonly string[]): Variant {
  const meant = applyChanges(previous, variant.set).setup;
  const paths = [
    ...(["method", "nodes", "solver"] as const).flatMap((section) =>
      keysOf(entryOf<ConfigurableChoice>(TABLES[section], meant[section].type)).map((key) => `${section}.${key}`),
    ),
    ...SIZES.map((key) => `nodes.${key}`),
    ...Object.keys(meant.parameters).map((name) => `parameters.${name}`),
  ].filter((path) => !free.includes(path));
  const set = { ...variant.set };
  for (const [path, value] of Object.entries(valuesAt(meant, paths))) {
    if (valuesAt(applyChanges(next, set).setup, [path])[path] !== value) set[path] = value;
  }
  return { ...variant, set };
}

/** A method's settings in a few words: those on the first screen, and any others among `paths`. */
export function describeSettings(setup: Setup, paths: readonly string[], onlyThose = false): string {
  const entry = entryOf(METHODS, setup.method.type);
  const values: Record<string, unknown> = setup.method;
  const isWanted = (key: string, isMain: boolean): boolean => paths.includes(`method.${key}`) || (isMain && !onlyThose);
  const settings = applicableSettings(entry, values)
    .filter(({ key, folded }) => isWanted(key, !folded))
    .map((setting) => {
      const value = values[setting.key];
      if (setting.kind === "choice") return entryOf(setting.options, value).label;
      return `${setting.key === "shape" ? "ε" : setting.key} ${value}`;
    });
  const others = Object.entries(valuesAt(setup, paths))
    .filter(([path]) => !path.startsWith("method."))
    .map(([path, value]) => `${splitPath(path)[1]} = ${value}`);
  return [...(isWanted("type", true) ? [entry.label] : []), ...settings, ...others].join(", ");
}
