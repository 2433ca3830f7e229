import { ChevronRight } from "lucide-react";
import { type ReactElement, type ReactNode, useEffect, useState } from "react";
import type { SetupPath } from "../../core/base/diagnostic.ts";
import { FailureAt } from "./Message.tsx";

interface FieldProps {
  label: ReactNode;
  /** On the label's line, at the right. */
  aside?: ReactNode;
  help?: ReactNode;
  /** A failure at this place in the setup is shown below the control. */
  path?: SetupPath;
  children?: ReactNode;
}

/** A visible label and advice around a control, which carries its own accessible name. */
export function Field({ label, aside, help, path, children }: FieldProps): ReactElement {
  return (
    <div className="field">
      <div className="field-head">
        <span className="field-label">{label}</span>
        {aside}
      </div>
      {children}
      <FailureAt path={path} />
      {help && <p className="help">{help}</p>}
    </div>
  );
}

interface SectionProps {
  title: string;
  aside?: ReactNode;
  children: ReactNode;
}

export function Section({ title, aside, children }: SectionProps): ReactElement {
  return (
    <section className="section" aria-label={title}>
      <div className="section-head">
        <h2>{title}</h2>
        {aside}
      </div>
      {children}
    </section>
  );
}

interface FoldProps {
  title: string;
  /** A few words on what is inside, shown beside the title. */
  summary?: string;
  /** Unfolds it when this turns true, as when a failure lies inside. */
  reveal?: boolean;
  children: ReactNode;
}

export function Fold({ title, summary, reveal = false, children }: FoldProps): ReactElement {
  const [open, setOpen] = useState(reveal);
  useEffect(() => {
    if (reveal) setOpen(true);
  }, [reveal]);
  return (
    <section className="section" aria-label={title}>
      <button type="button" className="fold-head" aria-expanded={open} onClick={() => setOpen(!open)}>
        <ChevronRight aria-hidden />
        {title}
        {summary && <span className="fold-summary">{summary}</span>}
      </button>
      {open && children}
    </section>
  );
}
