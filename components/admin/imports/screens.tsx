import { FileUp } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "#components/ui/empty-state";
import { Notice } from "#components/ui/notice";
import { Tag } from "#components/ui/status-badge";
import { IMPORT_REPORTS_PATH } from "#lib/assets/urls";
import type { Choice } from "#lib/fields/contract";
import { isOwned } from "#lib/model/entry-type";
import { may } from "#lib/operations/actor";
import { entityNamed, keysOf, type Target, targetsOf } from "#lib/transfer/spreadsheets/columns";
import {
  KEPT_DAYS,
  listImports,
  readImport,
  RUNNING,
  type UploadedImport,
} from "#lib/transfer/uploads/imports";
import { wordPressMappingOf } from "#lib/transfer/wordpress/mapping";
import { ImportOptionsForm, NewImportButton, RunningImport } from "../lazy";
import type { AuthorCaller } from "#lib/users/require-author";
import { AuthorScreen } from "../shell/author-screen";
import { LinkRow } from "../shell/link-row";
import { importPath, IMPORTS_PATH } from "../shell/paths";
import rows from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import { TimeAgo } from "../shell/time-ago";
import styles from "./imports.module.css";
import { Counts, Lines } from "./report-view";
import type { SheetInfo } from "./sheet-fields";

const STATES = {
  checking: "Checking",
  checked: "Ready to import",
  importing: "Importing",
  imported: "Imported",
  failed: "Needs attention",
};
const WORDPRESS = "A WordPress export";

export async function importsScreen(caller: AuthorCaller): Promise<ReactNode> {
  const { actor, model } = caller;
  const all = await listImports(caller, {});
  const choices = [
    ...(wordPressMappingOf(model) && may(actor, "administer") ? [{ value: "", label: WORDPRESS }] : []),
    ...[...model.types.values()]
      .filter(({ key, entity }) => entity && (may(actor, "create", key) || may(actor, "edit", key)))
      .map(({ key, pluralLabel }) => ({ value: key, label: pluralLabel })),
  ];
  return (
    <AuthorScreen caller={caller} current={IMPORTS_PATH}>
      <Screen title="Imports" actions={choices.length > 0 && <NewImportButton choices={choices} />}>
        {all.length === 0 && (
          <EmptyState icon={FileUp} title="Nothing has been imported lately">
            Bring in a spreadsheet or a WordPress export. Each is listed here for {KEPT_DAYS} days, with its
            report.
          </EmptyState>
        )}
        <ul aria-label="Imports" className={rows.list}>
          {all.map(({ id, type, name, state, createdAt }) => (
            <LinkRow
              key={id}
              href={importPath(id)}
              title={name}
              detail={
                <>
                  {type ? (model.types.get(type)?.pluralLabel ?? type) : WORDPRESS} ·{" "}
                  <TimeAgo date={createdAt} />
                </>
              }
            >
              <Tag isWarning={state === "failed"}>{STATES[state]}</Tag>
            </LinkRow>
          ))}
        </ul>
      </Screen>
    </AuthorScreen>
  );
}

export async function importScreen(caller: AuthorCaller, id: string): Promise<ReactNode> {
  const found = await readImport(caller, { id });
  const { type, name, state, run, options, progress, report } = found;
  const lines = {
    isLinked: state === "imported",
    download: `${caller.root.basePath}${IMPORT_REPORTS_PATH}/${id}`,
  };
  const mayPublish = !type || (may(caller.actor, "publish", type) && !isOwned(caller.model.types.get(type)));
  return (
    <AuthorScreen caller={caller} current={IMPORTS_PATH}>
      <Screen title={name}>
        {RUNNING.some((one) => one === state) ? (
          <RunningImport id={id} isDryRun={state === "checking"} progress={progress} />
        ) : (
          <>
            <div className={styles.section}>
              <Verdict {...found} />
              {report && <Counts report={report} />}
            </div>
            {/* Few, so that the options which may settle them stay in sight. */}
            <Lines title="Errors" most={8} lines={report?.errors ?? []} {...lines} />
            {(state !== "imported" || !type) && (
              <ImportOptionsForm
                key={run}
                {...{ id, state, options, mayPublish }}
                sheet={sheetOf(caller, found)}
              />
            )}
            <Lines title="Notes" lines={report?.notes ?? []} {...lines} />
          </>
        )}
      </Screen>
    </AuthorScreen>
  );
}

function Verdict({ state, type, error, report }: UploadedImport): ReactNode {
  if (state === "checked")
    return <Notice tone="info">The file can be imported. Nothing has changed yet.</Notice>;
  if (state === "imported")
    return report?.errors.length ? (
      <Notice tone="warning">It was imported, apart from the errors below.</Notice>
    ) : (
      <Notice tone="info">It was imported.</Notice>
    );
  const outcome =
    type || report ? "Nothing was imported." : "Whatever had come in stays, and is not made twice.";
  return (
    <Notice tone="danger">
      {error ?? "The file has errors. Change the options below, or correct the file and upload it again."}{" "}
      {outcome}
    </Notice>
  );
}

function sheetOf(
  { model }: AuthorCaller,
  { type: key, outline, report }: UploadedImport,
): SheetInfo | undefined {
  if (!key) return undefined;
  const type = entityNamed(model, key);
  const targets = targetsOf(model, type);
  const choiceOf = ({ name, label, field }: Target): Choice => ({
    value: name,
    label,
    description: field.options.computed && "Worked out, and not read",
  });
  const needsReading =
    !report || report.errors.some(({ option }) => option === "dateOrder" || option === "decimal");
  return { outline, needsReading, targets: targets.map(choiceOf), keys: keysOf(type, targets).map(choiceOf) };
}
