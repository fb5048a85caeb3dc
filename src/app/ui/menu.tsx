import type { ReactNode } from "react";
import { Button, Menu, MenuItem, MenuTrigger, Popover, Text } from "react-aria-components";

interface Props {
  label: string;
  /** Shows only the arrow. */
  bare?: boolean;
  /** Looks like any other button. */
  isPlain?: boolean;
  items: { name: string; description?: string; act(): unknown }[];
}

export function MenuButton({ label, bare, isPlain, items }: Props): ReactNode {
  return (
    <MenuTrigger>
      <Button className={bare || isPlain ? "has-menu" : "quiet has-menu"} aria-label={bare ? label : undefined}>
        {!bare && label}
      </Button>
      <Popover className="popover">
        <Menu>
          {items.map(({ name, description, act }) => (
            <MenuItem key={name} textValue={name} onAction={act}>
              <Text slot="label">{name}</Text>
              {description && (
                <Text slot="description" elementType="small">
                  {description}
                </Text>
              )}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
