import { X } from "lucide-react";
import type { ReactElement } from "react";
import type { Setup } from "../../core/setup/setup.ts";
import type { Variant } from "../../core/setup/variant-schema.ts";
import { applyChanges, splitPath, valuesAt } from "../../core/setup/variants.ts";
import { METHODS } from "../../core/weights/methods.ts";
import { Button, Field, Fold, ScalarField, TextField } from "../controls/index.ts";
import { ChoiceControl, FoldedSettings, MainSettings } from "../settings/SettingControls.tsx";
import { SettingsTarget } from "../settings/settings-target.ts";
import { edit } from "../state/edit.ts";
import { changeVariant, renameVariant } from "./variant-edits.ts";

interface VariantEditorProps {
  base: Setup;
  variant: Variant;
  index: number;
}

export function VariantEditor({ base, variant, index }: VariantEditorProps): ReactElement {
  const { setup } = applyChanges(base, variant.set);
  const change = (path: string, value?: string | number): void =>
    edit((draft) => changeVariant(draft, index, path, value));
  const names = Object.keys(base.parameters);
  const parameters = Object.entries(
    valuesAt(
      setup,
      names.map((name) => `parameters.${name}`),
    ),
  );
  return (
    <SettingsTarget value={{ setup, set: (section, key, value) => change(`${section}.${key}`, value) }}>
      <section className="variant-editor" aria-label="Variant">
        <div className="section section-roomy">
          <Field label="Label">
            <TextField
              label="Label"
              value={variant.label}
              onCommit={(label) => edit((draft) => renameVariant(draft, index, label))}
            />
            <div className="variant-changes">
              {Object.entries(variant.set).map(([path, value]) => (
                <Button
                  key={path}
                  title="Take this from the setup again"
                  aria-label={`Reset ${path}`}
                  onClick={() => change(path)}
                >
                  {splitPath(path)[1]} {value} <X aria-hidden />
                </Button>
              ))}
            </div>
          </Field>
          <ChoiceControl section="method" settingKey="type" label="Method" options={METHODS} />
          <MainSettings section="method" table={METHODS} />
        </div>
        <FoldedSettings section="method" table={METHODS} />
        {names.length > 0 && (
          <Fold title="Parameters" summary={names.join(", ")}>
            {parameters.map(([path, value]) => {
              const name = splitPath(path)[1];
              const field = (
                <ScalarField label={`${name} of the variant`} value={value} onChange={(to) => change(path, to)} />
              );
              return <Field key={path} label={name} aside={field} />;
            })}
          </Fold>
        )}
      </section>
    </SettingsTarget>
  );
}
