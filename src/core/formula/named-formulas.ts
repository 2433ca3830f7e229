import { atPath, countOf, InputError, type SetupPath } from "../base/diagnostic.ts";
import { compilePointwise } from "./evaluate.ts";
import { type Expression, namesIn } from "./expression.ts";
import { parseExpression } from "./parse.ts";
import { tokenise } from "./tokenise.ts";
import { checkName, type Vocabulary } from "./vocabulary.ts";

const MOST_NAMES = 500;

function constantVocabulary(parameters: Iterable<string>): Vocabulary {
  return { dimension: 2, coordinates: false, normals: false, parameters: [...parameters], fields: [], definitions: [] };
}

function checkNames(names: readonly string[], what: string, section: SetupPath): void {
  if (names.length > MOST_NAMES) {
    throw new InputError(`There are ${countOf(names.length, what)}; the limit is ${MOST_NAMES}.`, { path: section });
  }
  for (const name of names) atPath([...section, name], () => checkName(name, what));
}

/** Parses formulas that may use each other, and orders them so that each follows those it uses. */
function parseInOrder(
  texts: ReadonlyMap<string, string>,
  vocabulary: Vocabulary,
  section: SetupPath,
): Map<string, Expression> {
  const ordered = new Map<string, Expression>();
  const visit = (name: string, users: readonly string[]): void => {
    const text = texts.get(name);
    if (text === undefined || ordered.has(name)) return;
    if (users.includes(name)) {
      const ring = [...users.slice(users.indexOf(name)), name];
      const use = tokenise(text, vocabulary).find(
        (token) => token.kind === "value" && namesIn(token.tree).has(ring[1]),
      );
      throw new InputError(`"${name}" is defined in terms of itself: ${ring.join(" → ")}.`, {
        hint: "Break the ring by giving one of them a value that does not use the others.",
        path: [...section, name],
        span: use?.span,
      });
    }
    const tree = atPath([...section, name], () => parseExpression(text, vocabulary));
    for (const used of namesIn(tree)) visit(used, [...users, name]);
    ordered.set(name, tree);
  };
  for (const name of texts.keys()) visit(name, []);
  return ordered;
}

function finite(value: number, given: number | string): number {
  if (Number.isFinite(value)) return value;
  throw new InputError(`The value of ${given} is ${Number.isNaN(value) ? "undefined" : "infinite"}.`, {
    hint: "Look for a division by zero, or the root or logarithm of a negative number.",
    ...(typeof given === "string" && { span: [0, given.length] }),
  });
}

/** A number, or a formula in the parameters. */
export function evaluateConstant(value: number | string, parameters: ReadonlyMap<string, number>): number {
  if (typeof value === "number") return finite(value, value);
  const tree = parseExpression(value, constantVocabulary(parameters.keys()));
  return finite(compilePointwise(tree, parameters)([]), value);
}

/** The value of each parameter, in the order given. They may use each other in any order. */
export function resolveParameters(given: Readonly<Record<string, number | string>>): Map<string, number> {
  const names = Object.keys(given);
  checkNames(names, "parameter", ["parameters"]);
  const values = new Map(names.map((name) => [name, Number.NaN]));
  const settle = (name: string, value: number): void => {
    values.set(
      name,
      atPath(["parameters", name], () => finite(value, given[name])),
    );
  };
  const texts = new Map<string, string>();
  for (const [name, value] of Object.entries(given)) {
    if (typeof value === "string") texts.set(name, value);
    else settle(name, value);
  }
  for (const [name, tree] of parseInOrder(texts, constantVocabulary(names), ["parameters"])) {
    settle(name, compilePointwise(tree, values)([]));
  }
  return values;
}

/** The formulas of `problem.let`, in the order given. They may use each other in any order. */
export function parseDefinitions(
  given: Readonly<Record<string, string>>,
  vocabulary: Vocabulary,
): Map<string, Expression> {
  const section = ["problem", "let"];
  const names = Object.keys(given);
  checkNames(names, "definition", section);
  for (const name of names) {
    const rival = vocabulary.fields.includes(name) ? "field" : vocabulary.parameters.includes(name) && "parameter";
    if (!rival) continue;
    throw new InputError(`"${name}" is already the name of a ${rival}.`, {
      hint: "Rename one of them.",
      path: [...section, name],
    });
  }
  const definitions = [...new Set([...vocabulary.definitions, ...names])];
  const trees = parseInOrder(new Map(Object.entries(given)), { ...vocabulary, definitions }, section);
  return new Map([...trees].sort(([first], [second]) => names.indexOf(first) - names.indexOf(second)));
}
