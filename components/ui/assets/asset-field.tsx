"use client";

import { ArrowUpRight, EyeOff, Images, Upload, X } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { GridList, GridListItem } from "react-aria-components";
import type { UploadResult } from "#lib/editing/pending-input";
import type { AssetsOptions } from "#lib/fields/assets/index";
import { describeCounts } from "#lib/fields/counts";
import type { EditorProps } from "#lib/fields/editor-contract";
import { Button, IconButton } from "../button";
import { FieldFrame } from "../field-frame";
import { IconLink } from "../icon-link";
import { useUploadTracker } from "../pending-input";
import { Grip, moved, useReordering } from "../reordering";
import { useServices } from "../services";
import { AssetPicture } from "./asset-picture";
import { AssetWords } from "./asset-words";
import styles from "./assets.module.css";
import { DropArea } from "./drop-area";
import { LazyAssetPicker } from "./lazy-picker";
import { useAssetRights } from "./rights";
import { chooseFiles, useUploader } from "./uploads";
import { useAssets } from "./use-assets";

interface Props extends EditorProps<
  Pick<AssetsOptions, "accept" | "min" | "max" | "help" | "required">,
  readonly string[]
> {
  isSingle: boolean;
}

/** One or several assets, picked from the library, uploaded or dropped. */
export function AssetField({ label, options, value, error, isSingle, onChange }: Props): ReactNode {
  const { accept } = options;
  const notesId = useId();
  const { entryPath } = useServices();
  const upload = useUploader();
  const [isPicking, setPicking] = useState(false);
  const { mayChoose, mayUpload, restriction } = useAssetRights();
  const { outcome, isStale } = useAssets(
    mayChoose && value.length > 0 ? { ids: value.toSorted() } : undefined,
  );
  const dragAndDropHooks = useReordering((id, to) => onChange(moved(value, String, id, to)));
  const track = useUploadTracker();

  /** What is picked goes the way of an upload, so that in a field for one file the later of the two wins. */
  function add(arriving: Promise<readonly string[]>, expected: number): void {
    const work = arriving.then((ids): UploadResult => {
      const change = (stored: unknown): unknown =>
        isSingle ? ids[0] : [...new Set([...(stored as readonly string[]), ...ids])];
      return { hasFailed: ids.length < expected, change: ids.length > 0 ? change : undefined };
    });
    if (expected > 0) track(work, isSingle);
  }

  function addFiles(files: File[], folder?: string | null): void {
    const taken = files.slice(0, isSingle ? 1 : undefined);
    add(upload.assets(taken, { accept, folder }), taken.length);
  }

  function itemOf(id: string): ReactNode {
    const row = outcome?.ok ? outcome.value.rows.find((one) => one.id === id) : undefined;
    const isHidden = !mayChoose || (outcome?.ok === true && outcome.value.hidden.includes(id));
    const unknown = !outcome || isStale ? "Loading…" : outcome.ok ? "A deleted file" : "A file";
    const title = row?.title ?? (isHidden ? "A hidden file" : unknown);
    return (
      <GridListItem key={id} id={id} textValue={title} className={styles.asset}>
        {!isSingle && <Grip />}
        {row ? <AssetPicture {...row} /> : <span className={styles.picture}>{isHidden && <EyeOff />}</span>}
        {row ? <AssetWords row={row} /> : <span className={styles.words}>{title}</span>}
        {!isHidden && (
          <>
            <IconLink icon={ArrowUpRight} label={`Open ${title}`} href={entryPath(id)} />
            <IconButton
              icon={X}
              label={`Remove ${title}`}
              onPress={() => onChange(value.filter((other) => other !== id))}
            />
          </>
        )}
      </GridListItem>
    );
  }

  return (
    <FieldFrame {...{ label, options, error, notesId }} hint={describeCounts(options)}>
      <DropArea className={styles.field} onDrop={addFiles}>
        {value.length > 0 && (
          <GridList
            aria-label={label}
            className={styles.assets}
            dragAndDropHooks={isSingle ? undefined : dragAndDropHooks}
          >
            {[...new Set(value)].map(itemOf)}
          </GridList>
        )}
        <div className={styles.buttons}>
          {mayChoose && (
            <Button
              size="small"
              aria-label={`Choose for ${label}`}
              aria-describedby={notesId}
              data-control
              onPress={() => setPicking(true)}
            >
              <Images /> Choose…
            </Button>
          )}
          {mayUpload && (
            <Button
              size="small"
              variant="quiet"
              aria-label={`Upload for ${label}`}
              onPress={() => chooseFiles({ accept, isSingle }).then(addFiles)}
            >
              <Upload /> Upload
            </Button>
          )}
          {restriction && <p className={styles.restriction}>{restriction}</p>}
        </div>
      </DropArea>
      {isPicking && (
        <LazyAssetPicker
          title={label}
          {...{ accept, isSingle }}
          onPick={(ids) => add(Promise.resolve(ids), ids.length)}
          onUpload={addFiles}
          onClose={() => setPicking(false)}
        />
      )}
    </FieldFrame>
  );
}
