"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { Button } from "#components/ui/button";
import { useSubmission } from "#components/ui/form";
import { PagePicker } from "#components/ui/page-picker";
import { Switch } from "#components/ui/switch";
import { UNSAVED_CHANGES, useLeaveWarning } from "#components/ui/use-leave-warning";
import { isUnchanged } from "#lib/editing/changes";
import { settle } from "#lib/operations/outcome";
import type { Progress } from "#lib/transfer/report";
import type { UploadedImport } from "#lib/transfer/uploads/imports";
import { startImportAction, stopImportAction } from "../actions/imports";
import { useSend } from "../actions/use-send";
import styles from "./imports.module.css";
import { SheetFields, type SheetInfo } from "./sheet-fields";

export type Options = UploadedImport["options"];

interface Props extends Pick<UploadedImport, "id" | "state" | "options"> {
  /** Absent for a WordPress export. */
  sheet: SheetInfo | undefined;
  mayPublish: boolean;
}

/** How a file is to be read. It can be imported once it has been checked with the same options. */
export function OptionsForm({ id, state, options: checked, sheet, mayPublish }: Props): ReactNode {
  const router = useRouter();
  const [options, setOptions] = useState(checked);
  const change = (changes: Options): void => setOptions({ ...options, ...changes });
  const isChecked = state === "checked" && options === checked;
  const [sent, setSent] = useState(checked);
  useLeaveWarning(isUnchanged(options, sent) ? undefined : UNSAVED_CHANGES);
  const submission = useSubmission(async () => {
    const outcome = await settle(startImportAction({ id, options, isDryRun: !isChecked }));
    if (!outcome.ok) return outcome;
    setSent(options);
    router.refresh();
  });
  return (
    <form method="post" noValidate onSubmit={submission.onSubmit} className={styles.section}>
      {sheet ? (
        <SheetFields {...sheet} options={options} onChange={change} />
      ) : (
        <>
          <h2>Options</h2>
          <div className={styles.options}>
            <div className={styles.file}>
              <span aria-hidden>Put the pages below</span>
              <PagePicker
                aria-label="Put the pages below"
                value={options.parent ?? null}
                onChange={(parent) => change({ parent })}
              />
              <small className={styles.quiet}>By default, the first website.</small>
            </div>
          </div>
          <Switch
            label="Download pictures and files"
            help="They are fetched from the old site, which must still be online."
            isSelected={options.media ?? true}
            onChange={(media) => change({ media })}
          />
        </>
      )}
      {mayPublish && (
        <Switch
          label="Publish"
          help={
            sheet
              ? "Otherwise the entries are left as drafts."
              : "What was public is published, and what was scheduled is scheduled. Otherwise all are drafts."
          }
          isSelected={options.publish ?? false}
          onChange={(publish) => change({ publish })}
        />
      )}
      {submission.notice}
      <Button type="submit" variant="primary" isPending={submission.isPending}>
        {isChecked ? "Import" : "Check again"}
      </Button>
    </form>
  );
}

const REFRESH_MS = 700;

export function Running({
  id,
  isDryRun,
  progress,
}: {
  id: string;
  isDryRun: boolean;
  progress: Progress | null;
}): ReactNode {
  const [router, send] = [useRouter(), useSend()];
  useEffect(() => {
    const timer = setInterval(() => navigator.onLine && router.refresh(), REFRESH_MS);
    return () => clearInterval(timer);
  }, [router]);
  return (
    <section className={styles.section}>
      <h2>{isDryRun ? "Checking" : "Importing"}</h2>
      <progress aria-label="Progress" className={styles.progress} value={progress?.share} />
      <p role="status" className={styles.quiet}>
        {progress?.step ?? "Waiting for its turn"}… It goes on if you leave this screen.
      </p>
      <Button onPress={() => send(stopImportAction({ id }), () => undefined)}>Stop</Button>
    </section>
  );
}
