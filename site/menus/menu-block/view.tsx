import type { ViewProps } from "footlight";
import type { ReactNode } from "react";
import { Menu } from "../../settings/menu";
import type { menuBlock } from ".";

export default function MenuBlock({ shown }: ViewProps<typeof menuBlock>): ReactNode {
  return (
    shown && (
      <nav aria-label={shown.title}>
        <Menu items={shown.items} />
      </nav>
    )
  );
}
