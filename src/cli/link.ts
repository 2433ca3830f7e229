import { InputError } from "../core/base/diagnostic.ts";
import { CloudStages } from "../core/run/cloud-stages.ts";
import { isModal, withEigenvalue } from "../core/setup/analysis.ts";
import { parameterValues } from "../core/setup/scope.ts";
import type { Setup } from "../core/setup/setup.ts";
import { buildModel } from "../core/system/model.ts";
import { Scope } from "../core/system/scope.ts";
import { encodeLink, LONG_LINK } from "../io/link.ts";
import { DEFAULT_BASE, type Invocation } from "./command.ts";
import { forSetup, print, printDiagnostic } from "./output.ts";
import { reproductionWarnings } from "./session.ts";
import { loadSetup } from "./source.ts";

function readBase(text: string): string {
  if (URL.canParse(text) && /^https?:/i.test(text)) return new URL(text).href.split("#")[0];
  throw new InputError(`--base must be an address that starts with http:// or https://, not "${text}".`);
}

/** Places the nodes and reads the formulas, but solves nothing: a setup that fails to solve is worth sharing too. */
function fingerprintOf(setup: Setup): string {
  const stages = new CloudStages();
  const parameters = parameterValues(setup);
  const domain = stages.domain(setup, parameters);
  const { names } = new Scope(withEigenvalue(setup, parameters), setup.domain);
  if (setup.analysis.type === "steady" || isModal(setup)) buildModel(setup.problem, names, domain.outline.dimension);
  return stages.fingerprint(stages.nodes(setup, parameters, domain));
}

export async function link(invocation: Invocation): Promise<void> {
  const base = readBase(invocation.options.get("base") ?? DEFAULT_BASE);
  const { setup, fingerprint: claimed } = await loadSetup(invocation.source);
  const fingerprint = forSetup(setup, () => fingerprintOf(setup));
  for (const warning of reproductionWarnings(claimed, fingerprint)) printDiagnostic("warning", warning);
  const address = base + encodeLink(setup, fingerprint);
  if (address.length > LONG_LINK) {
    printDiagnostic("warning", {
      message: `The link has ${address.length} characters, and mail programs may cut it.`,
      hint: "Send the setup as a file too.",
    });
  }
  print(address);
}
