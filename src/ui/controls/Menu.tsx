import { DropdownMenu } from "radix-ui";
import type { ReactElement, ReactNode } from "react";

export interface MenuItem {
  id: string;
  label: string;
  /** At the right of the label. */
  aside?: ReactNode;
  advice?: string;
  run: () => void;
}

interface MenuProps {
  /** The button that opens it. */
  children: ReactElement;
  items: readonly MenuItem[];
  className?: string;
}

export function Menu({ children, items, className }: MenuProps): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className={`floating menu ${className ?? ""}`}
          align="start"
          sideOffset={4}
          collisionPadding={8}
        >
          {items.map((item) => (
            <DropdownMenu.Item key={item.id} className="menu-item" textValue={item.label} onSelect={item.run}>
              <span className="menu-label">
                {item.label} {item.aside}
              </span>
              {item.advice && <span className="help">{item.advice}</span>}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
