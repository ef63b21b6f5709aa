import Link from "next/link";
import type { ReactNode } from "react";
import { buttonLook } from "#components/ui/button-look";
import { Pager } from "#components/ui/pager";
import { Tag } from "#components/ui/status-badge";
import { passes, permitSaving } from "#lib/access/permit";
import { getDraft } from "#lib/content/heads";
import { revisionId } from "#lib/content/ids";
import { compareAddresses } from "#lib/history/address";
import { findRevision } from "#lib/history/find-revision";
import { compareRevisions, readTimeline } from "#lib/history/timeline";
import { detailLayoutsOf } from "#lib/model/detail-layout";
import { typeNamed } from "#lib/model/model";
import type { AuthorCaller } from "#lib/users/require-author";
import { urlsOf } from "../editor/urls";
import { RestoreButton } from "../lazy";
import { AuthorScreen, pageIn, type Query } from "../shell/author-screen";
import { entryPath, historyPath, withQuery } from "../shell/paths";
import { Screen } from "../shell/screen";
import { TabLinks } from "../shell/tab-links";
import { LocalTime } from "../shell/time-ago";
import styles from "./history.module.css";
import { Differences, Passages } from "./reading";
import { Timeline } from "./timeline";

/** An entry's history. `?to=` is the revision shown, and `?from=` the one that it is compared with. */
export async function historyScreen(caller: AuthorCaller, id: string, query: Query): Promise<ReactNode> {
  const page = pageIn(query);
  const { moments, hasMore } = await readTimeline(caller, { id, page });
  const draft = await getDraft(caller.db, id);
  const to =
    revisionId.safeParse(query.to).data ??
    moments.find(({ lostAs }) => lostAs !== "unsaved")?.id ??
    draft.revision;
  const chosen = revisionId.safeParse(query.from).data;
  const { differences, passages, times } = await compareRevisions(caller, { id, from: chosen, to });

  const hasPage =
    typeNamed(caller.model, draft.type).isPage || detailLayoutsOf(caller.model, draft.type).length > 0;
  const tabs = { changes: "Changes", content: "Content", ...(hasPage && { preview: "Preview" }) };
  const tab = Object.keys(tabs).find((name) => name === query.tab) ?? "changes";
  const hrefOf = (changes: Query): string => withQuery(historyPath(id), { ...query, to, ...changes });
  const [earlier, later] = times.map((date, index) => <LocalTime key={index} date={date} />);

  const canEdit = await passes(permitSaving(caller, id));
  const address = compareAddresses(draft, await findRevision(caller, id, to));
  const actions = (
    <>
      <Pager {...{ page, hasMore }} hrefOf={(next) => hrefOf({ page: String(next) })} />
      {canEdit ? (
        <>
          <Link href={entryPath(id)} prefetch={false} className={buttonLook()}>
            Back to the editor
          </Link>
          <RestoreButton id={id} revision={to} baseRevision={draft.revision} address={address} />
        </>
      ) : (
        <Tag>Read only</Tag>
      )}
    </>
  );
  return (
    <AuthorScreen caller={caller} isCompact>
      <Screen title={`History of “${draft.title}”`} actions={actions}>
        <div className={styles.panes}>
          <Timeline {...{ moments, to, hrefOf }} from={chosen} />
          <div className={styles.version}>
            <TabLinks label="Version" tabs={tabs} current={tab} hrefOf={(name) => hrefOf({ tab: name })} />
            {tab === "preview" ? (
              <iframe
                key={to}
                src={`${urlsOf(caller, id).preview}/revisions/${to}`}
                title="Preview of this version"
              />
            ) : (
              <div className={styles.reading} tabIndex={0}>
                {tab === "changes" && later ? (
                  <>
                    <h2>
                      {differences.length === 0 && "Nothing changed. "}From {earlier} to {later}
                    </h2>
                    <Differences differences={differences} />
                  </>
                ) : (
                  <>
                    <h2>{later ? "This version in full" : "The first version"}</h2>
                    <Passages passages={passages} />
                  </>
                )}
              </div>
            )}
          </div>
        </div>
      </Screen>
    </AuthorScreen>
  );
}
