"use client";

import { Suspense, type ReactNode } from "react";
import { Tab, TabList, TabPanel, Tabs } from "react-aria-components";
import { Skeleton } from "#components/ui/empty-state";
import type { DraftState } from "#lib/content/draft-state";
import { mergePage } from "#lib/editing/merge-page";
import { findBlock } from "#lib/editing/page-edits";
import type { Author } from "#lib/operations/actor";
import type { PageData } from "#lib/pages/page-data";
import { FocusRequestContext } from "../fields/focus-target";
import { BlockPanel } from "./block-panel";
import type { Catalogue, LayoutInfo } from "./catalogue";
import { ContentPanel } from "./content-panel";
import { EditorBar } from "./editor-bar";
import { EditorContext, type EditedPage, type Editor } from "./editor-context";
import { EditorNotices } from "./editor-notices";
import styles from "./page-editor.module.css";
import { Preview } from "./preview";
import { SettingsPanel } from "./settings-panel";
import { useDraftSession } from "./use-draft-session";
import { usePlace, type Tab as TabName } from "./use-place";
import { usePublishing } from "./use-publishing";

interface Props {
  page: EditedPage;
  catalogue: Catalogue;
  author: Author;
  draft: DraftState;
}

export function PageEditor({ page, catalogue, author, draft }: Props): ReactNode {
  const [session, view] = useDraftSession(page.id, author.id, draft, mergePage);
  const place = usePlace();
  const data: PageData = view.document.data;
  const title = (typeof data.title === "string" && data.title.trim()) || "Untitled";
  const publishing = usePublishing({ page, title, session, view, place });
  const editor: Editor = {
    ...{ page, catalogue, session, view, data, title, place },
    layout: (catalogue.layouts.find(({ key }) => key === data.layout) ?? catalogue.layouts[0]) as LayoutInfo,
    problems: publishing.problems,
    edit: (change, field) =>
      session.edit((document) => ({ ...document, data: change(document.data) }), field),
  };
  const opened = place.block === undefined ? undefined : findBlock(data, place.block);

  return (
    <EditorContext value={editor}>
      <FocusRequestContext value={place.focus}>
        <title>{`${title} · Footlight`}</title>
        <EditorBar publishing={publishing} />
        <div className={styles.panes} data-tab={place.tab}>
          <Tabs
            className={styles.form}
            selectedKey={place.tab}
            onSelectionChange={(tab) => place.openTab(tab as TabName)}
          >
            <div className={styles.tabs}>
              <TabList aria-label="Parts of the page">
                <Tab id="content">Content</Tab>
                <Tab id="settings">Settings</Tab>
                <Tab id="preview">Preview</Tab>
              </TabList>
            </div>
            <EditorNotices email={author.email} />
            <TabPanel id="content" className={styles.panel}>
              <Loading>
                {opened ? <BlockPanel key={opened.block.id} {...opened} /> : <ContentPanel />}
              </Loading>
            </TabPanel>
            <TabPanel id="settings" className={styles.panel}>
              <Loading>
                <SettingsPanel />
              </Loading>
            </TabPanel>
            <TabPanel id="preview" />
          </Tabs>
          <Preview url={page.previewUrl} revision={view.saved.revision} />
        </div>
      </FocusRequestContext>
    </EditorContext>
  );
}

/** A panel appears whole. Editors that arrived one by one would move what is being clicked. */
function Loading({ children }: { children: ReactNode }): ReactNode {
  return <Suspense fallback={<Skeleton label="Loading the fields" />}>{children}</Suspense>;
}
