import * as z from "zod/mini";
import type { Dimension } from "./points.ts";

/** An entry of a table of alternatives: kernels, methods, generators. */
export interface Choice {
  id: string;
  label: string;
  advice: string;
}

/** The values of an entry's settings, by key. */
export type SettingValues = Readonly<Record<string, unknown>>;

interface SettingBase {
  key: string;
  label: string;
  advice: string;
  /** Shown only after unfolding the panel. */
  folded?: boolean;
  /** The numbers of coordinates in which it applies; absent means all. */
  dimensions?: readonly number[];
  /** Absent means always. A setting that does not apply is left out of the setup. */
  applies?: (earlier: SettingValues) => boolean;
}

export interface NumberSetting extends SettingBase {
  kind: "number";
  /** What a setup may hold. */
  limits: [number, number];
  /** What the slider spans. */
  slider: [number, number];
  scale: "integer" | "linear" | "logarithmic";
  /** May depend on the settings listed before this one. */
  initial: (earlier: SettingValues, dimension: Dimension) => number;
}

export interface ChoiceSetting extends SettingBase {
  kind: "choice";
  options: readonly Choice[];
  initial: (earlier: SettingValues, dimension: Dimension) => string;
}

/** One declaration gives a setting's control, its validation, its default and its line in the reference. */
export type Setting = NumberSetting | ChoiceSetting;

export interface ConfigurableChoice extends Choice {
  settings: readonly Setting[];
}

/** The entry `id` of a table. The schema has already refused unknown ids. */
export function entryOf<Entry extends Choice>(table: readonly Entry[], id: unknown): Entry {
  const entry = table.find((candidate) => candidate.id === id);
  if (!entry) throw new RangeError(`"${id}" is not one of ${table.map((candidate) => candidate.id).join(", ")}.`);
  return entry;
}

/** `values` are complete, so they hold just the settings that apply. */
export function applicableSettings(entry: ConfigurableChoice, values: SettingValues): Setting[] {
  return entry.settings.filter((setting) => values[setting.key] !== undefined);
}

/** The given values with every default filled in, less the settings that do not apply. */
export function completeSettings(entry: ConfigurableChoice, given: SettingValues, dimension: Dimension): SettingValues {
  const values: Record<string, unknown> = {};
  for (const setting of entry.settings) {
    if (setting.applies?.(values) === false || setting.dimensions?.includes(dimension) === false) continue;
    values[setting.key] = given[setting.key] ?? setting.initial(values, dimension);
  }
  return values;
}

function settingSchema(setting: Setting): z.ZodMiniType {
  if (setting.kind === "choice") return z.enum(setting.options.map((option) => option.id));
  const number = setting.scale === "integer" ? z.int() : z.number();
  return number.check(z.gte(setting.limits[0]), z.lte(setting.limits[1]));
}

/** The keys that an entry adds to its section of the setup. */
export function settingSchemas(entry: ConfigurableChoice): Record<string, z.ZodMiniType> {
  return Object.fromEntries(entry.settings.map((setting) => [setting.key, z.optional(settingSchema(setting))]));
}
