import { Dialog } from "radix-ui";
import { type ReactElement, useEffect, useState } from "react";
import type { Offer } from "../../io/import/job.ts";
import { IMPORT_OPTIONS, type ImportOption, type ImportOptions } from "../../io/import/options.ts";
import { Button, Field, Message, Select, TextField } from "../controls/index.ts";
import { openSetup } from "../state/edit.ts";
import { useWorkbench } from "../state/store.ts";
import { Preview } from "./Preview.tsx";
import { endImport, type PendingFile } from "./pending.ts";
import { useImport } from "./use-import.ts";
import "./import.css";

function OptionControl({ offer, onChange }: { offer: Offer; onChange: (value?: string) => void }): ReactElement {
  const { label, advice, choices }: ImportOption = IMPORT_OPTIONS[offer.key];
  const offered = choices?.filter(({ id }) => offer.ids?.includes(id) || id === offer.value);
  return (
    <Field label={label} help={!offered && advice}>
      {offered ? (
        <Select label={label} value={offer.value} options={offered} placeholder="Choose" onChange={onChange} />
      ) : (
        <TextField label={label} value={offer.value ?? ""} onCommit={(text) => onChange(text || undefined)} />
      )}
    </Field>
  );
}

/** Shows what a file would become. Nothing changes until it is accepted, which is one undo step. */
export function ImportDialog({ file }: { file: PendingFile }): ReactElement {
  const present = useWorkbench((state) => state.setup);
  const [options, setOptions] = useState<ImportOptions>({ op: file.op });
  const [isAccepted, setAccepted] = useState(false);
  const { outcome, isCurrent } = useImport(file, options, present);
  const { result, failure, offers = [] } = outcome ?? {};

  // A click on Accept also commits a typed width, whose outcome must be awaited.
  useEffect(() => {
    if (!isAccepted || !isCurrent) return;
    setAccepted(false);
    if (!result) return;
    endImport();
    openSetup(result.setup);
  }, [isAccepted, isCurrent, result]);

  function change({ key }: Offer, value?: string): void {
    // Other columns or another format may give another dimension, to which the earlier choices do not apply.
    const kept =
      key === "format" ? {} : key === "columns" ? { decimal: options.decimal, format: options.format } : options;
    setOptions({ op: file.op, ...kept, [key]: value });
  }

  return (
    <Dialog.Root open onOpenChange={endImport}>
      <Dialog.Portal>
        <Dialog.Overlay className="import-overlay" />
        <Dialog.Content
          className="floating import-dialog"
          aria-busy={!isCurrent}
          // The canvas's shortcuts must not change the setup behind the dialog.
          onKeyDown={(event) => event.stopPropagation()}
          onEscapeKeyDown={(event) => {
            if (event.target instanceof HTMLElement && event.target.hasAttribute("data-draft")) event.preventDefault();
          }}
        >
          <header>
            <Dialog.Title>Import {file.name}</Dialog.Title>
            <Dialog.Description className="help" aria-live="polite">
              {result ? `${result.format}: ${result.summary}` : failure ? "Your setup is unchanged." : "Reading…"}
            </Dialog.Description>
          </header>
          <div className="import-body">
            <div className="import-findings">
              {result && <Preview result={result} />}
              {failure && (
                <div role="alert">
                  <Message message={failure.message} hint={failure.hint} />
                </div>
              )}
              {result && (
                <ul className="import-notes" aria-label="Repairs">
                  {(result.notes.length > 0 ? result.notes : ["Nothing needed repair."]).map((note) => (
                    <li key={note}>{note}</li>
                  ))}
                </ul>
              )}
            </div>
            {offers.length > 0 && (
              <div className="import-options">
                {offers.map((offer) => (
                  <OptionControl
                    key={offer.key}
                    offer={{ ...offer, value: options[offer.key] ?? offer.value }}
                    onChange={(value) => change(offer, value)}
                  />
                ))}
              </div>
            )}
          </div>
          <footer className="row">
            <Button onClick={endImport}>Cancel</Button>
            <Button variant="primary" disabled={!result} onClick={() => setAccepted(true)}>
              Accept
            </Button>
          </footer>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
