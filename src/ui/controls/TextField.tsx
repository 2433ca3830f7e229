import { type KeyboardEvent, type ReactElement, useEffect, useId, useRef, useState } from "react";

export interface TextFieldProps {
  label: string;
  value: string;
  /** Called on Enter and on leaving the field. It may return the reason why the text is refused. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a handler that accepts everything returns nothing
  onCommit: (text: string) => string | undefined | void;
  placeholder?: string;
  className?: string;
  invalid?: boolean;
  autoFocus?: boolean;
  onKeyDown?: (event: KeyboardEvent<HTMLInputElement>) => void;
}

/** For text whose half-typed states have no meaning, such as a name or a number. Escape abandons the change. */
export function TextField(props: TextFieldProps): ReactElement {
  const { label, value, onCommit, placeholder, className, invalid, autoFocus, onKeyDown } = props;
  const [draft, setDraft] = useState<string>();
  const [refusal, setRefusal] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  const refusalId = useId();

  function abandon(): void {
    setDraft(undefined);
    setRefusal(undefined);
  }

  // biome-ignore lint/correctness/useExhaustiveDependencies: a value from elsewhere replaces a refused draft
  useEffect(() => {
    if (document.activeElement !== input.current) abandon();
  }, [value]);

  useEffect(() => {
    if (autoFocus) input.current?.focus();
  }, [autoFocus]);

  function commit(): void {
    const reason = draft === undefined || draft === value ? undefined : onCommit(draft.trim());
    if (reason) setRefusal(reason);
    else abandon();
  }

  return (
    <span className={`text-field ${className ?? ""}`}>
      <input
        ref={input}
        className="input"
        aria-label={label}
        aria-invalid={invalid || refusal !== undefined}
        aria-describedby={refusal && refusalId}
        // While there is a draft, the undo shortcut belongs to the field.
        data-draft={draft === undefined ? undefined : ""}
        value={draft ?? value}
        placeholder={placeholder}
        spellCheck={false}
        autoComplete="off"
        onChange={(event) => {
          setDraft(event.target.value);
          setRefusal(undefined);
        }}
        onBlur={() => (refusal ? abandon() : commit())}
        onKeyDown={(event) => {
          if (event.key === "Enter") commit();
          else if (event.key === "Escape") abandon();
          else if (draft === undefined) onKeyDown?.(event);
        }}
      />
      {refusal && (
        <span id={refusalId} role="alert" className="refusal">
          {refusal}
        </span>
      )}
    </span>
  );
}
