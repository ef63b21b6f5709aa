import { type ReactNode, useSyncExternalStore } from "react";
import { Notice } from "#components/ui/notice";
import { useAnswer } from "#components/ui/services";
import { accessChanges } from "../access/access-changes";
import { readEmbargoAction } from "../actions/access";
import { useEditor } from "./editor-context";

/** Says that other roles don't see the entry. One that is not stored yet has its parent's embargo. */
export function EmbargoNotice(): ReactNode {
  const { entry, view } = useEditor();
  const changes = useSyncExternalStore(accessChanges.subscribe, accessChanges.get, () => 0);
  const { outcome } = useAnswer(
    { id: entry.origin?.parent ?? entry.id, changes, status: view.saved.status },
    readEmbargoAction,
  );
  const embargo = outcome?.ok ? outcome.value : undefined;
  if (!embargo) return null;
  const who = new Intl.ListFormat("en-GB").format(["administrators", ...embargo.roles]);
  return (
    <Notice tone="info">
      <p>
        <strong>Under embargo{embargo.source && <> with “{embargo.source}”</>}.</strong> Only {who} see this{" "}
        {entry.noun} in the admin. Whatever is published is not hidden.
      </p>
    </Notice>
  );
}
