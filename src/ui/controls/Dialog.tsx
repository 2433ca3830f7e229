import { X } from "lucide-react";
import { Dialog as Primitive } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { IconButton } from "./Button.tsx";

interface DialogProps {
  title: string;
  /** Beside the title. */
  summary: string;
  onClose: () => void;
  className?: string;
  children: ReactNode;
}

/** A sheet over the whole page, open for as long as it is rendered. */
export function Dialog({ title, summary, onClose, className, children }: DialogProps): ReactElement {
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="sheet-backdrop" />
        <Primitive.Content
          className={`floating sheet ${className ?? ""}`}
          // Notices lie above it, and dismissing one must not close it.
          onInteractOutside={(event) => event.preventDefault()}
          onOpenAutoFocus={(event) => {
            event.preventDefault();
            (event.currentTarget as HTMLElement).focus();
          }}
        >
          <header className="sheet-head">
            <Primitive.Title>{title}</Primitive.Title>
            <Primitive.Description className="help">{summary}</Primitive.Description>
            <IconButton icon={X} label="Close" shortcut="Esc" onClick={onClose} />
          </header>
          {children}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
