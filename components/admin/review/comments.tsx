"use client";

import { type ReactNode, useState } from "react";
import { Button } from "#components/ui/button";
import { Skeleton } from "#components/ui/empty-state";
import { useSubmission } from "#components/ui/form";
import { RetryNotice } from "#components/ui/notice";
import { Select } from "#components/ui/select";
import { type Answer, useAnswer } from "#components/ui/services";
import { Tag } from "#components/ui/status-badge";
import { TextInput } from "#components/ui/text-input";
import { useLeaveWarning } from "#components/ui/use-leave-warning";
import { settle } from "#lib/operations/outcome";
import type { Discussion, Thread } from "#lib/review/comments";
import { report } from "../actions/report";
import { addCommentAction, listCommentsAction, resolveThreadAction } from "../actions/review";
import { TimeAgo } from "../shell/time-ago";
import styles from "./review.module.css";

/** The comments of an entry, outside its editor. */
export function EntryComments({ id }: { id: string }): ReactNode {
  return <Comments id={id} discussion={useAnswer({ id }, listCommentsAction)} />;
}

interface Props {
  id: string;
  discussion: Answer<Discussion>;
  /** What a new comment is about at first. */
  at?: string | undefined;
  /** Leads to a comment's field or component. */
  goTo?(path: string): void;
}

export function Comments({ id, discussion: { outcome, reload }, at, goTo }: Props): ReactNode {
  const [path, setPath] = useState<string | null>(at ?? "");
  if (!outcome) return <Skeleton label="Loading the comments" isSmall />;
  if (!outcome.ok) return <RetryNotice message={outcome.message} onRetry={reload} />;
  const { threads, places } = outcome.value;
  const listOf = (some: readonly Thread[]): ReactNode =>
    some.map((thread) => <ThreadView key={thread.id} entry={id} {...{ thread, reload, goTo }} />);
  const [open, resolved] = [
    threads.filter(({ resolvedBy }) => !resolvedBy),
    threads.filter(({ resolvedBy }) => resolvedBy),
  ];
  return (
    <div className={styles.comments}>
      <Composer
        label="New comment"
        submitLabel="Comment"
        autoFocus={at !== undefined}
        about={{ id, path: path ?? "" }}
        onDone={reload}
      >
        <Select
          label="About"
          choices={places.map((one) => ({ value: `@${one.path}`, label: one.place }))}
          value={`@${path}`}
          onChange={(key) => setPath(key?.slice(1) ?? "")}
        />
      </Composer>
      {listOf(open.toSorted((a, b) => Number(b.path === at) - Number(a.path === at)))}
      {resolved.length > 0 && (
        <details>
          <summary>{resolved.length} resolved</summary>
          {listOf(resolved)}
        </details>
      )}
    </div>
  );
}

function ThreadView({
  entry,
  thread,
  reload,
  goTo,
}: { entry: string; thread: Thread; reload(): void } & Pick<Props, "goTo">): ReactNode {
  const { id, path, place, isAdrift, resolvedBy, comments } = thread;
  const [isReplying, setReplying] = useState(false);
  async function resolve(): Promise<void> {
    const outcome = await settle(resolveThreadAction({ thread: id, isResolved: !resolvedBy }));
    if (!outcome.ok) report(outcome);
    reload();
  }
  return (
    <article aria-label={place} className={styles.thread}>
      <h3>
        {goTo && path && !isAdrift ? <button onClick={() => goTo(path)}>{place}</button> : place}{" "}
        {isAdrift && <Tag>Removed</Tag>}
      </h3>
      {comments.map(({ id: key, text, authorName, createdAt }) => (
        <div key={key}>
          <small>
            {authorName}, <TimeAgo date={createdAt} />
          </small>
          <p dir="auto">{text}</p>
        </div>
      ))}
      {resolvedBy && <small>Resolved by {resolvedBy}</small>}
      {isReplying ? (
        <Composer
          label="Your reply"
          submitLabel="Send"
          autoFocus
          about={{ id: entry, thread: id }}
          onDone={() => {
            setReplying(false);
            reload();
          }}
        />
      ) : (
        <footer>
          <Button size="small" onPress={() => setReplying(true)}>
            Reply
          </Button>
          <Button size="small" onPress={resolve}>
            {resolvedBy ? "Reopen" : "Resolve"}
          </Button>
        </footer>
      )}
    </article>
  );
}

interface ComposerProps {
  label: string;
  submitLabel: string;
  autoFocus: boolean;
  about: { id: string; path?: string; thread?: string };
  onDone(): void;
  children?: ReactNode;
}

function Composer({ label, submitLabel, autoFocus, about, onDone, children }: ComposerProps): ReactNode {
  const [text, setText] = useState("");
  useLeaveWarning(text.trim() ? "Your comment is not sent. Leave without sending it?" : undefined);
  const submission = useSubmission(async () => {
    const outcome = await settle(addCommentAction({ ...about, text }));
    if (!outcome.ok) return outcome;
    setText("");
    onDone();
  });
  return (
    <form method="post" noValidate onSubmit={submission.onSubmit} className={styles.composer}>
      {submission.notice}
      {children}
      <TextInput
        {...{ label, autoFocus }}
        name="text"
        multiline
        value={text}
        onChange={setText}
        error={submission.errorAt("text")}
      />
      <Button type="submit" isPending={submission.isPending}>
        {submitLabel}
      </Button>
    </form>
  );
}
