import { X } from "lucide-react";
import type { ReactElement } from "react";
import { typesetName } from "../../core/formula/index.ts";
import { FailureAt, Field, Fold, FormulaField, IconButton } from "../controls/index.ts";
import { edit } from "../state/edit.ts";
import { useFailureAt } from "../state/results.ts";
import { useWorkbench } from "../state/store.ts";
import { NewName } from "./NewName.tsx";
import { unlessEmpty, withEntry, withoutEntry } from "./records.ts";

/** Undefined removes it. */
function define(name: string, text: string | undefined): void {
  edit(({ problem }) => {
    problem.let = unlessEmpty(
      text === undefined ? withoutEntry(problem.let, name) : withEntry(problem.let, name, text),
    );
  });
}

export function Definitions(): ReactElement {
  const definitions = useWorkbench((state) => state.setup.problem.let);
  const failure = useFailureAt(["problem", "let"]);
  const entries = Object.entries(definitions ?? {});
  return (
    <Fold
      title="Definitions"
      summary={entries.map(([name]) => name).join(", ") || "none"}
      reveal={failure !== undefined}
    >
      {entries.map(([name, text]) => (
        <Field
          key={name}
          label={name}
          aside={
            <span className="entry-actions">
              <IconButton label={`Remove ${name}`} icon={X} onClick={() => define(name, undefined)} />
            </span>
          }
        >
          <FormulaField
            label={`Definition of ${name}`}
            place="definition"
            path={["problem", "let", name]}
            prefix={`${typesetName(name)} =`}
            value={text}
            onChange={(changed) => define(name, changed)}
          />
        </Field>
      ))}
      <FailureAt path={["problem", "let"]} exactly />
      <NewName what="definition" onAdd={(name) => define(name, "0")} />
      <p className="help">
        A named formula, such as a source or a flux. Use it in other formulas, plot it or probe it.
      </p>
    </Fold>
  );
}
