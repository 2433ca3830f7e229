import type { Element } from "@xmldom/xmldom";
import type { ImportJob } from "./job.ts";

export type Style = ReadonlyMap<string, string>;

const INHERITED = ["fill", "fill-rule", "stroke", "visibility"];
const PROPERTIES = [...INHERITED, "display", "opacity", "transform", "transform-origin", "clip-path", "mask"];

interface Rule {
  /** A tag, classes and an id, each with its sign. */
  tests: string[];
  specificity: number;
  declarations: [string, string][];
}

function declarationsOf(text: string): [string, string][] {
  return text.split(";").flatMap((declaration): [string, string][] => {
    const [property, value] = declaration.split(":").map((part) => part.replace("!important", "").trim());
    return value && PROPERTIES.includes(property) ? [[property, value]] : [];
  });
}

/** The rules with a plain selector, weakest first. Drawing programs write no others. */
export function readStyleSheet(text: string, job: ImportJob): Rule[] {
  const rules: Rule[] = [];
  for (const block of text.replace(/\/\*.*?(\*\/|$)/gs, "").split("}")) {
    const [selectors, body = ""] = block.split("{");
    const declarations = declarationsOf(body);
    if (declarations.length === 0) continue;
    for (const selector of selectors.split(",").map((part) => part.trim())) {
      const tests = selector.match(/[.#]?[\w-]+/g) ?? [];
      const specificity = tests.reduce((sum, test) => sum + (test[0] === "#" ? 1e4 : test[0] === "." ? 100 : 1), 0);
      if (selector === "*" || selector === tests.join("")) rules.push({ tests, specificity, declarations });
      else job.note("Style rules with selectors other than a tag, a class or an id were ignored.");
    }
  }
  return rules.sort((a, b) => a.specificity - b.specificity);
}

/** The properties that bear on an element's outline, from its parent, its attributes, the sheet and its own style. */
export function styleOf(element: Element, parent: Style, rules: readonly Rule[]): Style {
  const classes = (element.getAttribute("class") ?? "").split(/\s+/).map((name) => `.${name}`);
  const traits = [element.localName, `#${element.getAttribute("id")}`, ...classes];
  const own = [
    ...PROPERTIES.map((property): [string, string] => [property, element.getAttribute(property)?.trim() ?? ""]),
    ...rules.flatMap((rule) => (rule.tests.every((test) => traits.includes(test)) ? rule.declarations : [])),
    ...declarationsOf(element.getAttribute("style") ?? ""),
  ];
  return new Map([
    ...[...parent].filter(([property]) => INHERITED.includes(property)),
    ...own.filter(([, value]) => value !== "" && value !== "inherit"),
  ]);
}
