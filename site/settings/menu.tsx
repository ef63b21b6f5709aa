import type { ItemProps } from "footlight";
import type { ReactNode } from "react";
import type { menuItem } from "./entity";

export function Menu({ items }: { items: ItemProps<typeof menuItem>[] }): ReactNode {
  return (
    items.length > 0 && (
      <ul>
        {items.map(({ id, label, link, items: below }) => (
          <li key={id}>
            {link ? <a href={link.href}>{label}</a> : label}
            <Menu items={below} />
          </li>
        ))}
      </ul>
    )
  );
}
