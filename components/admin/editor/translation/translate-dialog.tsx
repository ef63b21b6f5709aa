import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Checkbox } from "#components/ui/checkbox";
import { FormDialog } from "#components/ui/dialog";
import { type Failure, settle } from "#lib/operations/outcome";
import type { LanguageState } from "#lib/translations/read-translations";
import { translateAction } from "../../actions/translations";
import { entryPath } from "../../shell/paths";
import type { Editor } from "../editor-context";

interface Props extends Pick<Editor, "entry" | "title" | "session"> {
  language: LanguageState;
  onClose(): void;
}

export function TranslateDialog({ entry, title, session, language, onClose }: Props): ReactNode {
  const router = useRouter();

  async function submit(fields: FormData): Promise<Failure | void> {
    await session.flush();
    const outcome = await settle(
      translateAction({ id: entry.id, locale: language.code, subtree: fields.has("subtree") }),
    );
    if (!outcome.ok) return outcome;
    onClose();
    router.push(entryPath(outcome.value.id));
  }

  return (
    <FormDialog
      title={`Translate “${title}” into ${language.label}`}
      submitLabel="Make a copy"
      onClose={onClose}
      onSubmit={submit}
    >
      <p>
        You get a copy to translate, with a slug and a draft of its own. Visitors see it once you publish it.
        {entry.inherited && " Pages above it that the language lacks are copied too."}
      </p>
      {entry.publishing === "page" && <Checkbox name="subtree">Copy the pages below it too</Checkbox>}
    </FormDialog>
  );
}
