import { DropdownMenu } from "radix-ui";
import { type ReactElement, type ReactNode, useState } from "react";
import type { MenuItem } from "./Menu.tsx";

interface GroupedMenuProps {
  /** The button that opens it. */
  children: ReactElement;
  groups: readonly (readonly [heading: string, items: readonly MenuItem[]])[];
  /** The foot's text while no item is in focus. */
  note: ReactNode;
  className?: string;
}

/** Labels only, in columns, so that all fit on one screen. The foot has the advice and the aside of the one in focus. */
export function GroupedMenu({ children, groups, note, className }: GroupedMenuProps): ReactElement {
  const [focused, setFocused] = useState<MenuItem>();
  return (
    <DropdownMenu.Root modal={false} onOpenChange={() => setFocused(undefined)}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className={`floating menu grouped ${className ?? ""}`}
          align="start"
          sideOffset={4}
          collisionPadding={8}
        >
          <div className="grouped-columns">
            {groups
              .filter(([, items]) => items.length > 0)
              .map(([heading, items]) => (
                <DropdownMenu.Group key={heading} aria-label={heading}>
                  <DropdownMenu.Label className="grouped-heading">{heading}</DropdownMenu.Label>
                  {items.map((item) => (
                    <DropdownMenu.Item
                      key={item.id}
                      className="menu-item"
                      aria-description={item.advice}
                      onFocus={() => setFocused(item)}
                      onSelect={item.run}
                    >
                      {item.label}
                    </DropdownMenu.Item>
                  ))}
                </DropdownMenu.Group>
              ))}
          </div>
          <div className="grouped-foot" aria-hidden>
            <p className="help">{focused?.advice ?? note}</p>
            {focused?.aside}
          </div>
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
