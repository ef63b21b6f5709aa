import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Checkbox } from "#components/ui/checkbox";
import { FormDialog } from "#components/ui/dialog";
import { Notice } from "#components/ui/notice";
import { useAnswer } from "#components/ui/services";
import { toast } from "#components/ui/toast";
import { type Failure, settle } from "#lib/operations/outcome";
import type { LanguageState } from "#lib/translations/read-translations";
import { listUnpublishedSourcesAction, translateAction } from "../../actions/translations";
import { entryPath } from "../../shell/paths";
import type { Editor } from "../editor-context";

interface Props extends Pick<Editor, "entry" | "title" | "session"> {
  language: LanguageState;
  onClose(): void;
}

const NAMED_ENTRIES = 5;

function describeUnpublished(titles: readonly string[]): string {
  const named = titles.slice(0, NAMED_ENTRIES).map((title) => `“${title}”`);
  const more = titles.length > named.length ? [`${titles.length - named.length} more`] : [];
  const list = new Intl.ListFormat("en-GB").format([...named, ...more]);
  return titles.length === 1
    ? `${list} is not published, so its copy has text that visitors have not seen. Check it before you publish it.`
    : `${list} are not published, so their copies have text that visitors have not seen. Check them before you publish them.`;
}

export function TranslateDialog({ entry, title, session, language, onClose }: Props): ReactNode {
  const router = useRouter();
  const [subtree, setSubtree] = useState(false);
  const input = { id: entry.id, locale: language.code, subtree };
  const sources = useAnswer(input, listUnpublishedSourcesAction);
  const shown = sources.outcome?.ok && !sources.isStale ? sources.outcome.value : undefined;

  async function submit(): Promise<Failure | void> {
    await session.flush();
    // An author who was quicker than the notice is told afterwards.
    const unseen = shown ? undefined : await settle(listUnpublishedSourcesAction(input));
    if (unseen && !unseen.ok) return unseen;
    const outcome = await settle(translateAction(input));
    if (!outcome.ok) return outcome;
    if (unseen && unseen.value.length > 0) toast(describeUnpublished(unseen.value));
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
        {entry.inherited &&
          " Pages above it that the language lacks are copied too. Other pages are copied as they are published, without their pending changes."}
      </p>
      {entry.publishing === "page" && (
        <Checkbox isSelected={subtree} onChange={setSubtree}>
          Copy the pages below it too
        </Checkbox>
      )}
      {shown && shown.length > 0 && <Notice tone="warning">{describeUnpublished(shown)}</Notice>}
    </FormDialog>
  );
}
