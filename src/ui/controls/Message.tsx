import type { ReactElement, ReactNode } from "react";
import type { SetupPath } from "../../core/base/diagnostic.ts";
import { useFailureAt } from "../state/results.ts";

interface MessageProps {
  tone?: "error" | "warning" | "info";
  message: string;
  hint?: string;
  id?: string;
  children?: ReactNode;
}

export function Message({ tone = "error", message, hint, id, children }: MessageProps): ReactElement {
  return (
    <div id={id} className={`message message-${tone}`}>
      <p>
        {message} {hint && <span className="message-hint">{hint}</span>}
      </p>
      {children}
    </div>
  );
}

/** The run's failure, when it names `path` or, unless `exactly`, a place below it. */
export function FailureAt({ path, exactly }: { path: SetupPath | undefined; exactly?: boolean }): ReactElement | null {
  const failure = useFailureAt(path);
  if (exactly && failure?.path?.length !== path?.length) return null;
  return failure ? <Message message={failure.message} hint={failure.hint} /> : null;
}
