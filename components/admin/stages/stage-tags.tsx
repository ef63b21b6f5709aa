import type { ReactNode } from "react";
import { Tag } from "#components/ui/status-badge";
import type { Status } from "#lib/publishing/status";
import { useShell } from "../shell/shell-context";

/** A row's badge is about the last stage. These name the stages before it on which the entry stands otherwise. */
export function StageTags({
  status,
  earlier = [],
}: {
  status: Status;
  earlier?: readonly Status[] | undefined;
}): ReactNode {
  return useShell().stages.map(({ key, label }, index) => {
    const own = earlier[index];
    if (!own || own === status) return null;
    const words = { published: `On ${label}`, changed: `Older on ${label}`, draft: `Not on ${label}` };
    return <Tag key={key}>{words[own]}</Tag>;
  });
}
