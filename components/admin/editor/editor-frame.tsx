import { type ReactNode, useCallback, useMemo, useState } from "react";
import { Tab, TabList, TabPanel, Tabs } from "react-aria-components";
import { FocusRequestContext } from "#components/ui/field-context";
import { lazyPart } from "#components/ui/lazy-part";
import { PendingInputContext } from "#components/ui/pending-input";
import { SavedValuesContext } from "#components/ui/saved-values";
import { useAnswer } from "#components/ui/services";
import { NO_REVISION } from "#lib/content/ids";
import { type EntryFields, mergeEntry } from "#lib/editing/merge-entry";
import { findBlock } from "#lib/editing/page-edits";
import type { PageData } from "#lib/pages/page-data";
import tabStyles from "../../ui/tabs.module.css";
import { listPlansAction } from "../actions/releases";
import { listCommentsAction } from "../actions/review";
import { listLanguagesAction } from "../actions/translations";
import { FormEntryContext } from "../fields/form-entry";
import { LoadingFields } from "../fields/loading-fields";
import { fieldsFrom, preloadRichText } from "../fields/registry";
import { UploadsInto } from "../fields/uploads-into";
import { type Commenting, CommentingContext } from "../review/comment-button";
import type { SectionInfo } from "./catalogue";
import { EditorBar } from "./editor-bar";
import { type Editor, EditorContext, type EditorProps } from "./editor-context";
import { EditorNotices } from "./editor-notices";
import styles from "./editor.module.css";
import { BlockPanel } from "./sections/block-panel";
import { SidePane } from "./side-pane";
import { StageStrip } from "./stage-strip";
import { useApproval } from "./use-approval";
import { useDraftSession } from "./use-draft-session";
import { useEditedInput } from "./use-edited-input";
import { usePlace } from "./use-place";
import { usePublishing } from "./use-publishing";
import { useStages } from "./use-stages";

const CommentsPanel = lazyPart(() => import("./comments-panel").then((loaded) => loaded.CommentsPanel));
const UsagePanel = lazyPart(() => import("./usage-panel").then((loaded) => loaded.UsagePanel));

export interface EditorTab {
  readonly id: string;
  readonly label: string;
  readonly panel: ReactNode;
}

interface Props extends EditorProps {
  fields: Omit<EntryFields, "ofComponent">;
  /** The first one holds the sections. */
  tabs: readonly EditorTab[];
  /** The tab that holds the value with this name, if it is not the first. */
  tabOf(name: string): string | undefined;
  sectionsFor(data: PageData): readonly SectionInfo[];
}

/** What editing any entry has: a draft that saves itself, publishing, tabs, where it is used, and its page. */
export function EditorFrame({
  entry,
  catalogue,
  author,
  draft,
  tabOf,
  sectionsFor,
  ...props
}: Props): ReactNode {
  const fields: EntryFields = {
    ...props.fields,
    ofComponent: (key) => fieldsFrom(catalogue.components.get(key)?.fields ?? {}),
  };
  const [session, view] = useDraftSession(entry, author.id, draft, mergeEntry(fields));
  const hasSide = entry.urls !== undefined || entry.isTranslation;
  const isStored = view.saved.revision !== NO_REVISION;
  const discussion = useAnswer(isStored ? { id: entry.id } : undefined, listCommentsAction);
  const threads = discussion.outcome?.ok
    ? discussion.outcome.value.threads.filter(({ resolvedBy }) => !resolvedBy)
    : [];
  const [commentAt, setCommentAt] = useState<string>();
  const tabs = [
    ...props.tabs,
    {
      id: "comments",
      label: threads.length > 0 ? `Comments (${threads.length})` : "Comments",
      panel: <CommentsPanel discussion={discussion} at={commentAt} />,
    },
    { id: "usage", label: "Used by", panel: <UsagePanel /> },
    ...(hasSide ? [{ id: "preview", label: entry.urls ? "Preview" : "Source", panel: null }] : []),
  ];
  const place = usePlace(
    tabs.map(({ id }) => id),
    tabOf,
  );
  const data: PageData = view.document.data;
  // Beginning now, and not in an effect, it arrives while the screen is being hydrated.
  useState(() => {
    if (typeof window === "undefined") return;
    const types = Object.values(data.sections ?? {}).flatMap((blocks) => blocks.map(({ type }) => type));
    for (const type of new Set(types)) preloadRichText(fields.ofComponent(type));
  });
  const title =
    view.saved.revision === NO_REVISION && entry.canDelete ? `New ${entry.noun}` : view.saved.title;
  const stages = useStages(entry.id, view.saved, view.isSaved);
  const { publishingKey } = stages;
  const approval = useApproval(entry, view.saved);
  const input = useEditedInput({ id: entry.id, session, fields, catalogue, place });
  const publishing = usePublishing({ entry, session, view, place, input, stages, approval });
  const plans = useAnswer(isStored ? { entry: entry.id } : undefined, listPlansAction);
  const languages = useAnswer(
    isStored && entry.isTranslatable ? { id: entry.id, publishingKey } : undefined,
    listLanguagesAction,
  );
  const edit = useCallback<Editor["edit"]>(
    (change, field) => session.edit((document) => ({ ...document, data: change(document.data) }), field),
    [session],
  );
  const editor: Editor = {
    ...{ entry, catalogue, fields, session, view, data, title, place, plans, languages, stages, approval },
    input,
    sections: sectionsFor(data),
    problems: publishing.shown,
    edit,
  };
  const formEntry = useMemo(
    () => ({ id: entry.id, publishingKey, create: () => session.create(), refresh: () => session.refresh() }),
    [entry.id, publishingKey, session],
  );
  async function openComments(at?: string): Promise<void> {
    setCommentAt(at);
    place.openTab("comments");
    // A component that has just been added must be on the server before it can be commented on.
    await session.flush();
    discussion.reload();
  }
  const commenting: Commenting = {
    countAt: (at) => threads.filter(({ path }) => path === at).length,
    openAt: openComments,
  };
  const opened = place.block === undefined ? undefined : findBlock(data, place.block);

  return (
    <EditorContext value={editor}>
      <UploadsInto entry={entry.origin?.parent ?? entry.id}>
        <title>{`${title} · Footlight`}</title>
        <EditorBar publishing={publishing} />
        <StageStrip publishing={publishing} />
        <div className={styles.panes} data-tab={place.tab} data-alone={!hasSide || undefined}>
          <Tabs
            className={styles.form}
            selectedKey={place.tab}
            onSelectionChange={(tab) => (tab === "comments" ? openComments() : place.openTab(String(tab)))}
          >
            <TabList aria-label={`Parts of the ${entry.noun}`} className={tabStyles.tabs}>
              {tabs.map(({ id, label }) => (
                <Tab key={id} id={id}>
                  {label}
                </Tab>
              ))}
            </TabList>
            <EditorNotices email={author.email} problems={publishing.listed} />
            <FormEntryContext value={formEntry}>
              <FocusRequestContext value={place.focus}>
                {tabs.map(({ id, panel }) => (
                  <TabPanel key={id} id={id} className={styles.panel}>
                    <CommentingContext value={commenting}>
                      <PendingInputContext value={input.pending}>
                        <SavedValuesContext value={view.saved.document.data}>
                          <LoadingFields>
                            {opened ? <BlockPanel key={opened.block.id} {...opened} /> : panel}
                          </LoadingFields>
                        </SavedValuesContext>
                      </PendingInputContext>
                    </CommentingContext>
                  </TabPanel>
                ))}
              </FocusRequestContext>
            </FormEntryContext>
          </Tabs>
          {hasSide && <SidePane />}
        </div>
      </UploadsInto>
    </EditorContext>
  );
}
