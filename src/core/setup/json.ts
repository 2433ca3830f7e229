import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { InputError } from "../base/diagnostic.ts";

/** "CommaExpected" becomes "comma expected". */
function describe(code: ParseErrorCode): string {
  return printParseErrorCode(code)
    .replace(/(?<=[a-z])[A-Z]/g, " $&")
    .toLowerCase();
}

/** JSON.parse names no line, words its errors differently in each browser, and lets a repeated key hide the first. */
export function parseJson(text: string): unknown {
  if (text.trim() === "") throw new InputError("The setup is empty.");
  const fail = (what: string, line: number, column: number, hint: string): never => {
    throw new InputError(`${what}, at line ${line + 1}, column ${column + 1}.`, { hint });
  };
  const open: Set<string>[] = [];
  const begin = (_offset: number, _length: number, line: number, column: number): undefined => {
    if (open.push(new Set()) > 100) fail("The setup is nested too deeply", line, column, "Check that this is a setup.");
  };
  const end = (): void => {
    open.pop();
  };
  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty: (key, _offset, _length, line, column) => {
        const keys = open[open.length - 1];
        if (keys.has(key)) fail(`The key "${key}" appears twice`, line, column, "Remove or rename one of them.");
        keys.add(key);
      },
      onError: (code, _offset, _length, line, column) =>
        fail(
          `The setup is not valid JSON: ${describe(code)}`,
          line,
          column,
          'JSON needs straight "quotes" and decimal points, and allows no comments and no comma before a closing bracket.',
        ),
    },
    { disallowComments: true },
  );
  return JSON.parse(text);
}
