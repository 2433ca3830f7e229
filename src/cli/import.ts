import { InputError } from "../core/base/diagnostic.ts";
import { type ImportOptions, OPTION_KEYS } from "../io/import/options.ts";
import { isSetupFile } from "../io/import/sniff.ts";
import { writeSetupFile } from "../io/setup-file.ts";
import type { Invocation } from "./command.ts";
import { print } from "./output.ts";
import { importSource, loadSetup, readSource } from "./source.ts";

export async function importCommand({ source, options }: Invocation): Promise<void> {
  const into = options.get("into");
  if (source === "-" && into === "-") throw new InputError("FILE and --into cannot both be standard input.");
  if (into === undefined && (options.get("op") ?? "new") !== "new") {
    throw new InputError(`--op ${options.get("op")} needs a setup to work on.`, { hint: "Add --into SETUP." });
  }
  const bytes = await readSource(source);
  if (bytes.length > 0 && isSetupFile(bytes, source)) {
    throw new InputError("This file is a setup or a link already.", { hint: "Give it to run, link or study." });
  }
  const given: ImportOptions = {};
  for (const key of OPTION_KEYS) if (options.has(key)) given[key] = options.get(key);
  const present = into === undefined ? undefined : (await loadSetup(into)).setup;
  print(writeSetupFile(await importSource(source, bytes, given, present)).trimEnd());
}
