import { useRouter } from "next/navigation";
import { useState, useTransition } from "react";
import { toast } from "#components/ui/toast";
import type { DraftSession, DraftView } from "#lib/editing/draft-session";
import { settle, type Failure } from "#lib/operations/outcome";
import type { Problem } from "#lib/operations/refusal";
import { publishAction, unpublishAction } from "../actions/content";
import { describeRelease } from "../shell/describe-release";
import { editorPath } from "../shell/paths";
import type { EditedPage } from "./editor-context";
import type { Place } from "./use-place";

export interface Publishing {
  readonly isPending: boolean;
  readonly problems: readonly Problem[];
  publish(subtree: boolean): void;
  unpublish(): Promise<Failure | undefined>;
}

interface Parts {
  page: EditedPage;
  title: string;
  session: DraftSession;
  view: DraftView;
  place: Place;
}

export function usePublishing({ page: { id, liveUrl }, title, session, view, place }: Parts): Publishing {
  const router = useRouter();
  const [isPending, startTransition] = useTransition();
  const [isChecking, setChecking] = useState(place.beganAtProblem);
  // A clash with another page shows only in a release, so it stands until the draft next changes.
  const [clashes, setClashes] = useState<{ revision: string; problems: readonly Problem[] }>();

  async function publish(subtree: boolean): Promise<void> {
    if (!(await session.flush())) {
      if (session.getView().slugError) return place.goTo("slug");
      return toast("The page can’t be published until your changes are saved.", { isError: true });
    }
    const { revision } = session.getView().saved;
    const outcome = await settle(publishAction({ ids: [id], subtree, baseRevisions: { [id]: revision } }));
    await session.refresh();
    if (!outcome.ok) return explain(outcome, revision);
    setChecking(false);
    setClashes(undefined);
    toast(describeRelease(outcome.value, title, subtree), {
      action: { label: "View", run: () => open(liveUrl) },
    });
  }

  function explain({ code, message, problems }: Failure, revision: string): void {
    const own = problems.filter(({ entry }) => entry === id);
    if (own[0]) {
      setChecking(true);
      if (code === "bad-release") setClashes({ revision, problems: own });
      return place.goTo(own[0].path.join("."));
    }
    const [{ entry, path } = {}] = problems;
    toast(message, {
      isError: true,
      action: entry ? { label: "Go there", run: () => router.push(editorPath(entry, path)) } : undefined,
    });
  }

  return {
    isPending,
    problems: [
      ...(isChecking ? view.saved.problems : []),
      ...(clashes?.revision === view.saved.revision ? clashes.problems : []),
    ],
    publish: (subtree) => startTransition(() => publish(subtree)),
    async unpublish() {
      const outcome = await settle(unpublishAction({ ids: [id], subtree: true }));
      if (!outcome.ok) return outcome;
      await session.refresh();
      toast(describeRelease(outcome.value, title));
    },
  };
}
