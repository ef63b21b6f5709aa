"use client";

import type { ComponentType, ReactNode } from "react";
import { Menu, MenuItem, MenuSection, MenuTrigger, Popover, type PopoverProps } from "react-aria-components";
import { useActOnce } from "./act-once";
import { classes } from "./classes";
import styles from "./popover.module.css";

export interface Action {
  readonly label: string;
  readonly icon?: ComponentType;
  readonly isDisabled?: boolean;
  readonly isDangerous?: boolean;
  run(): unknown;
}

/** Lines separate the groups. False leaves an action out. */
export type ActionGroups = readonly (readonly (Action | false)[])[];

interface Props {
  groups: ActionGroups;
  placement?: PopoverProps["placement"];
  /** The button that opens it. */
  children: ReactNode;
}

export function ActionMenu({ groups, ...props }: Props): ReactNode {
  return <MenuButton {...props} menu={<ActionList groups={groups} />} />;
}

/** `menu` renders an `ActionList`, and only while it is open. So its actions cost nothing in a long list of rows. */
export function MenuButton({
  menu,
  placement = "bottom end",
  children,
}: Omit<Props, "groups"> & { menu: ReactNode }): ReactNode {
  return (
    <MenuTrigger>
      {children}
      <Popover className={styles.popover} placement={placement} offset={4}>
        {menu}
      </Popover>
    </MenuTrigger>
  );
}

export function ActionList({ groups }: Pick<Props, "groups">): ReactNode {
  const actOnce = useActOnce();
  const shown = groups
    .map((group) => group.filter((action) => action !== false))
    .filter(({ length }) => length > 0);
  return (
    <Menu className={styles.list}>
      {shown.map((group, index) => (
        <MenuSection key={index}>
          {group.map(({ label, icon: Icon, isDisabled, isDangerous, run }) => (
            <MenuItem
              key={label}
              textValue={label}
              isDisabled={isDisabled}
              className={classes(styles.item, isDangerous && styles.danger)}
              onAction={() => actOnce(run, { isCommand: true })}
            >
              {Icon && <Icon />}
              {label}
            </MenuItem>
          ))}
        </MenuSection>
      ))}
    </Menu>
  );
}
