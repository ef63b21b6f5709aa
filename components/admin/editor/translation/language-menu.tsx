import { Languages } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { ask } from "#components/ui/ask";
import { Button } from "#components/ui/button";
import { loadPart } from "#components/ui/load-part";
import { ActionMenu } from "#components/ui/menu";
import { EntryTags } from "#components/ui/status-badge";
import { confirmLeaving } from "#components/ui/use-leave-warning";
import type { LanguageState } from "#lib/translations/read-translations";
import { entryPath } from "../../shell/paths";
import { useEditor } from "../editor-context";

/** Leads to the entry in its other languages, and makes those that it lacks. */
export function LanguageMenu(): ReactNode {
  const router = useRouter();
  const { entry, title, session, languages } = useEditor();
  const all = languages.outcome?.ok ? languages.outcome.value : [];
  const own = all.find(({ draft }) => draft?.id === entry.id);
  if (!own) return null;

  async function translate(language: LanguageState): Promise<void> {
    const part = await loadPart(import("./translate-dialog"));
    if (part)
      await ask((done) => <part.TranslateDialog {...{ entry, title, session, language }} onClose={done} />);
  }

  const existing = all.map(({ label, draft }) =>
    draft === undefined
      ? false
      : {
          label: `${label}${draft.isOutdated ? " (source changed)" : draft.status === "draft" ? " (not published)" : ""}`,
          isDisabled: draft.id === entry.id,
          run: () => confirmLeaving() && router.push(entryPath(draft.id)),
        },
  );
  const missing = all.map(
    (language) =>
      !language.draft && { label: `Translate into ${language.label}…`, run: () => translate(language) },
  );
  return (
    <ActionMenu groups={[existing, missing]}>
      <Button
        variant="quiet"
        aria-label={`Language: ${own.label}${own.draft?.isOutdated ? ", source changed" : ""}`}
      >
        <Languages />
        {own.label} <EntryTags isOutdated={own.draft?.isOutdated} />
      </Button>
    </ActionMenu>
  );
}
