import type { ReactElement } from "react";
import "./compare.css";

/** The colour of a variant's curves. */
export function VariantMark({ index }: { index: number }): ReactElement {
  return <span className="variant-mark" data-colour={index % 5} aria-hidden />;
}
