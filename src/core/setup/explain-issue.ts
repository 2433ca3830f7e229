import type * as z from "zod/mini";
import { formatPath, InputError, type SetupPath } from "../base/diagnostic.ts";
import { nearestWord } from "../base/nearest-word.ts";

type Issue = z.core.$ZodIssue;
type Schema = z.core.$ZodType;

const KINDS: Readonly<Record<string, string>> = {
  number: "a number",
  int: "a whole number",
  string: "text in quotes",
  boolean: "true or false",
  array: "a list in [ ]",
  tuple: "a list in [ ]",
  object: "an object in { }",
  record: "an object in { }",
};

function valueAt(document: unknown, path: SetupPath): unknown {
  return path.reduce<unknown>((value, key) => (value as Record<string, unknown> | undefined)?.[key], document);
}

/** The keys, or the values of `type`, that the schema knows at `path`. */
function knownAt(schema: Schema, value: unknown, path: SetupPath, wanted: "keys" | "types"): string[] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const descend = (inner: Schema): string[] => knownAt(inner, valueAt(value, [path[0]]), path.slice(1), wanted);
  if ("innerType" in def) return knownAt(def.innerType, value, path, wanted);
  if (def.type === "union") {
    const type = valueAt(value, ["type"]);
    const matching = def.options.filter((option) => knownAt(option, value, [], "types").includes(type as string));
    const options =
      matching.length > 0
        ? matching
        : type === undefined && wanted === "keys"
          ? def.options
              .slice(0, 1)
              .concat(def.options.filter((option) => knownAt(option, value, [], "types").length === 0))
          : def.options;
    return options.flatMap((option) => knownAt(option, value, path, wanted));
  }
  if (def.type === "array") return descend(def.element);
  if (def.type === "record") return descend(def.valueType);
  if (def.type !== "object") return [];
  if (path.length > 0) return Object.hasOwn(def.shape, path[0]) ? descend(def.shape[path[0]]) : [];
  if (wanted === "keys") return Object.keys(def.shape);
  return [...(def.shape.type?._zod.values ?? [])].filter((id) => typeof id === "string");
}

function shown(value: unknown): string {
  const text = typeof value === "number" ? String(value) : JSON.stringify(value);
  return text.length > 40 ? `${text.slice(0, 37)}...` : text;
}

/** Of a union's complaints, those about the alternative whose kind the value has. */
function relevant(issue: Issue): Issue {
  if (issue.code !== "invalid_union") return issue;
  const inner = issue.errors.find(([first]) => first.code !== "invalid_type" || first.path.length > 0);
  if (!inner) return issue;
  const first = relevant(mostTelling(inner));
  return { ...first, path: [...issue.path, ...first.path] };
}

/** An unknown type makes its keys unknown too, and a misspelt key also shows up as a missing one. */
function mostTelling(issues: readonly Issue[]): Issue {
  return (
    issues.find((issue) => issue.code === "invalid_value" && issue.path.at(-1) === "type") ??
    issues.find((issue) => issue.code === "unrecognized_keys") ??
    issues[0]
  );
}

function expectedKinds(issue: Issue): string[] {
  if (issue.code === "invalid_union") return issue.errors.flatMap(([first]) => expectedKinds(first));
  return issue.code === "invalid_type" ? [KINDS[issue.expected] ?? issue.expected] : [];
}

/** Says in plain words why a document does not fit the schema. */
export function explainIssues(issues: readonly Issue[], schema: Schema, document: unknown): InputError {
  const issue = relevant(mostTelling(issues));
  const path = issue.path as SetupPath;
  const place = formatPath(path) || "the setup";
  const value = valueAt(document, path);
  const notAmong = (known: readonly string[]): InputError => {
    const guess = typeof value === "string" ? `Did you mean "${nearestWord(value, known)}"? ` : "";
    const message = value === undefined ? `${place} is missing.` : `${place} cannot be ${shown(value)}.`;
    return new InputError(message, { path, hint: `${guess}The choices are: ${known.join(", ")}.` });
  };

  if (issue.code === "unrecognized_keys") {
    const [key] = issue.keys;
    const known = [...new Set(knownAt(schema, document, path, "keys"))];
    return new InputError(`Unknown key "${key}" in ${place}. Did you mean "${nearestWord(key, known)}"?`, {
      path: [...path, key],
      hint: `The keys there are: ${known.join(", ")}.`,
    });
  }
  if (issue.code === "invalid_value") return notAmong(issue.values.map(String));
  if (issue.code === "invalid_union" && issue.errors.length === 0) {
    return notAmong(knownAt(schema, document, path.slice(0, -1), "types"));
  }
  if (value === undefined) return new InputError(`${place} is missing.`, { path });
  if (issue.code === "too_small" || issue.code === "too_big") {
    const [bound, limit] =
      issue.code === "too_small"
        ? [issue.inclusive === false ? "above" : "at least", issue.minimum]
        : ["at most", issue.maximum];
    const demand = typeof value === "number" ? `be ${bound} ${limit}` : `have a length of ${bound} ${limit}`;
    return new InputError(`${place} must ${demand}, but it is ${shown(value)}.`, { path });
  }
  const kinds = expectedKinds(issue).join(" or ") || "something else";
  return new InputError(`${place} must be ${kinds}, but it is ${shown(value)}.`, {
    path,
    hint: typeof value === "string" && kinds === KINDS.array ? `Write [${shown(value)}].` : undefined,
  });
}
