import type { Setup } from "../../core/setup/setup.ts";
import type { Changes, Variant } from "../../core/setup/variant-schema.ts";
import { applyChanges, describeSettings } from "../../core/setup/variants.ts";

const UNCHANGED = "The setup";

/** Rivals worth a first look, in the order in which they are offered. */
const RIVALS: readonly Changes[] = [
  { "method.type": "gfdm" },
  { "method.type": "rbf-fd", "method.kernel": "gaussian" },
  { "method.type": "rbf-fd", "method.kernel": "phs5", "method.degree": 6 },
  { "method.type": "rbf-fd", "method.kernel": "phs3", "method.degree": 2 },
  { "method.type": "rbf-fd", "method.kernel": "multiquadric" },
];

function labelOf(base: Setup, set: Changes): string {
  return describeSettings(applyChanges(base, set).setup, Object.keys(set), true) || UNCHANGED;
}

function withVariants(setup: Setup, variants: Variant[]): Setup {
  return { ...setup, compare: { variants } };
}

/** Adds a variant that differs from all the others. Without a comparison, it starts one. */
export function addVariant(setup: Setup): Setup {
  const variants = setup.compare?.variants ?? [{ label: UNCHANGED, set: {} }];
  const methodOf = (set: Changes): string => describeSettings(applyChanges(setup, set).setup, []);
  const taken = variants.map(({ set }) => methodOf(set));
  const set = RIVALS.find((rival) => !taken.includes(methodOf(rival))) ?? {};
  return withVariants(setup, [...variants, { label: labelOf(setup, set), set }]);
}

export function removeVariant(setup: Setup, index: number): Setup {
  return withVariants(setup, (setup.compare?.variants ?? []).toSpliced(index, 1));
}

function replaceVariant(setup: Setup, index: number, change: (variant: Variant) => Variant): Setup {
  const variants = setup.compare?.variants ?? [];
  return withVariants(setup, variants.with(index, change(variants[index])));
}

/** An empty label goes back to describing the variant. */
export function renameVariant(setup: Setup, index: number, label: string): Setup {
  return replaceVariant(setup, index, ({ set }) => ({ label: label || labelOf(setup, set), set }));
}

/**
 * Sets one path, or with `undefined` leaves it to the setup again. What no longer applies is dropped, and a label that
 * the user has not written follows.
 */
export function changeVariant(setup: Setup, index: number, path: string, value: string | number | undefined): Setup {
  return replaceVariant(setup, index, (variant) => {
    const { [path]: _earlier, ...others } = variant.set;
    const wanted = value === undefined ? others : { ...variant.set, [path]: value };
    const { unused } = applyChanges(setup, wanted);
    const set = Object.fromEntries(Object.entries(wanted).filter(([key]) => !unused.includes(key)));
    return { label: variant.label === labelOf(setup, variant.set) ? labelOf(setup, set) : variant.label, set };
  });
}
