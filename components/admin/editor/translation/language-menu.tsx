import { Languages } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { ask } from "#components/ui/ask";
import { Button } from "#components/ui/button";
import { Checkbox } from "#components/ui/checkbox";
import { FormDialog } from "#components/ui/dialog";
import { ActionMenu } from "#components/ui/menu";
import { EntryTags } from "#components/ui/status-badge";
import { settle } from "#lib/operations/outcome";
import type { LanguageState } from "#lib/translations/read-translations";
import { translateAction } from "../../actions/translations";
import { entryPath } from "../../shell/paths";
import { useEditor } from "../editor-context";

/** Leads to the entry in its other languages, and makes those that it lacks. */
export function LanguageMenu(): ReactNode {
  const router = useRouter();
  const { entry, title, session, languages } = useEditor();
  const all = languages.outcome?.ok ? languages.outcome.value : [];
  const own = all.find(({ draft }) => draft?.id === entry.id);
  if (!own) return null;

  function translate({ code, label }: LanguageState): Promise<unknown> {
    return ask((done) => (
      <FormDialog
        title={`Translate “${title}” into ${label}`}
        submitLabel="Make a copy"
        onClose={done}
        onSubmit={async (fields) => {
          await session.flush();
          const outcome = await settle(
            translateAction({ id: entry.id, locale: code, subtree: fields.has("subtree") }),
          );
          if (!outcome.ok) return outcome;
          done();
          router.push(entryPath(outcome.value.id));
        }}
      >
        <p>
          You get a copy to translate, with a slug and a draft of its own. Visitors see it once you publish
          it.
          {entry.inherited && " Pages above it that the language lacks are copied too."}
        </p>
        {entry.publishing === "page" && <Checkbox name="subtree">Copy the pages below it too</Checkbox>}
      </FormDialog>
    ));
  }

  const existing = all.map(({ label, draft }) =>
    draft === undefined
      ? false
      : {
          label: `${label}${draft.isOutdated ? " (source changed)" : draft.status === "draft" ? " (not published)" : ""}`,
          isDisabled: draft.id === entry.id,
          run: () => router.push(entryPath(draft.id)),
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
        <EntryTags locale={own.code} isOutdated={own.draft?.isOutdated} />
      </Button>
    </ActionMenu>
  );
}
