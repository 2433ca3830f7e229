import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";

interface ButtonProps extends ComponentProps<"button"> {
  variant?: "plain" | "primary" | "quiet" | "link";
  icon?: LucideIcon;
}

/** With `aria-pressed`, it is drawn as a toggle. */
export function Button({ variant = "plain", icon: Icon, className, children, ...rest }: ButtonProps): ReactElement {
  return (
    <button type="button" className={`button button-${variant} ${className ?? ""}`} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ButtonProps {
  icon: LucideIcon;
  /** The accessible name and the tooltip. */
  label: string;
  shortcut?: string;
}

export function IconButton({ label, shortcut, className, ...rest }: IconButtonProps): ReactElement {
  return (
    <Button
      variant="quiet"
      aria-label={label}
      title={shortcut ? `${label} (${shortcut})` : label}
      className={`button-icon ${className ?? ""}`}
      {...rest}
    />
  );
}
