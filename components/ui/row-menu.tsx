"use client";

import { Ellipsis } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "./button";
import { ActionMenu, type ActionGroups } from "./menu";

export function RowMenu({ title, groups }: { title: string; groups: ActionGroups }): ReactNode {
  return (
    groups.flat().some(Boolean) && (
      <ActionMenu groups={groups}>
        <IconButton icon={Ellipsis} size="small" label={`Actions for ${title}`} />
      </ActionMenu>
    )
  );
}
