"use client";

import { X } from "lucide-react";
import pLimit from "p-limit";
import { type ReactNode, useEffect, useSyncExternalStore } from "react";
import { ASSET } from "#lib/assets/asset";
import type { StoredFile } from "#lib/assets/stored-file";
import { uploadUrl } from "#lib/assets/urls";
import { newId } from "#lib/content/ids";
import { settle } from "#lib/operations/outcome";
import { noteDialogClosed } from "../act-once";
import { IconButton } from "../button";
import { useServices } from "../services";
import { createSignal } from "../signal";
import { putFile } from "./put-file";
import { NO_UPLOADS } from "./rights";
import styles from "./uploads.module.css";

interface Transfer {
  readonly key: string;
  readonly name: string;
  /** From 0 to 1. At 1, the server is still checking it. */
  readonly progress: number;
  readonly error?: string;
  cancel(): void;
}

const NONE: readonly Transfer[] = [];
const transfers = createSignal(NONE);
const inTurn = pLimit(3);

/** Counts the assets that this window has added, for lists to reload by. */
export const assetsAdded = createSignal(0);

interface Destination {
  readonly folder?: string | null | undefined;
  readonly accept?: readonly string[] | undefined;
}

/** Each gives undefined for a file that was refused or cancelled. The list of uploads says why. */
export interface Uploader {
  /** Only stores a file, which is to replace that of an asset. */
  file(file: File, replaces: string): Promise<StoredFile | undefined>;
  /** Makes an asset, and gives its id. */
  asset(file: File, to?: Destination & { readonly id?: string }): Promise<string | undefined>;
  /** Gives the ids of those that were made, in the files' order. */
  assets(files: readonly File[], to?: Destination): Promise<string[]>;
}

export function useUploader(): Uploader {
  const { addAsset, may, maxUploadMb } = useServices();

  async function upload<Result>(
    file: File,
    { accept = [], replaces }: Pick<Destination, "accept"> & { replaces?: string },
    finish: (stored: StoredFile) => Promise<Result>,
  ): Promise<Result | undefined> {
    const [key, stop] = [newId(), new AbortController()];
    const drop = (): void => transfers.set(transfers.get().filter((one) => one.key !== key));
    const update = (changes: Partial<Transfer>): void =>
      transfers.set(transfers.get().map((one) => (one.key === key ? { ...one, ...changes } : one)));
    transfers.set([
      ...transfers.get(),
      { key, name: file.name, progress: 0, cancel: () => (stop.abort(), drop()) },
    ]);
    try {
      if (!replaces && !may("create", ASSET)) throw new Error(`"${file.name}" was left out. ${NO_UPLOADS}`);
      // A browser reads no answer until it has sent everything, so the server's own refusal would come late.
      if (file.size > maxUploadMb * 1e6)
        throw new Error(`"${file.name}" is larger than the limit of ${maxUploadMb} MB.`);
      const query = new URLSearchParams([
        ["name", file.name],
        ...accept.map((rule) => ["accept", rule]),
        ...(replaces ? [["replaces", replaces]] : []),
      ]);
      const result = await finish(
        await inTurn(() =>
          putFile<StoredFile>(uploadUrl(query), file, stop.signal, (progress) => update({ progress })),
        ),
      );
      return (drop(), result);
    } catch (error) {
      return void update({ error: (error as Error).message });
    }
  }

  const asset: Uploader["asset"] = (file, { accept, ...to } = {}) =>
    upload(file, { accept }, async (stored) => {
      const outcome = await settle(addAsset({ ...to, file: stored }));
      if (!outcome.ok) throw new Error(outcome.message);
      assetsAdded.set(assetsAdded.get() + 1);
      return outcome.value.id;
    });
  return {
    asset,
    file: (file, replaces) => upload(file, { replaces }, async (stored) => stored),
    assets: async (files, to) =>
      (await Promise.all(files.map((file) => asset(file, to)))).flatMap((id) => id ?? []),
  };
}

/** Opens the system's file dialog. */
export function chooseFiles({
  accept = [],
  isSingle = false,
}: Pick<Destination, "accept"> & { isSingle?: boolean } = {}): Promise<File[]> {
  // Not every system counts HEIC among images.
  const rules = accept.includes("image/*") ? [...accept, ".heic", ".heif"] : accept;
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    multiple: !isSingle,
    accept: rules.join(),
  });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => {
      noteDialogClosed();
      resolve([...(input.files ?? [])]);
    };
    input.click();
  });
}

/** The uploads that are under way or have failed. They go on while the author moves about the admin. */
export function Uploads(): ReactNode {
  const all = useSyncExternalStore(transfers.subscribe, transfers.get, () => NONE);
  const isBusy = all.some(({ error }) => !error);

  useEffect(() => {
    const stop = new AbortController();
    if (isBusy) addEventListener("beforeunload", (event) => event.preventDefault(), stop);
    return () => stop.abort();
  }, [isBusy]);

  return (
    all.length > 0 && (
      <ul aria-label="Uploads" className={styles.uploads} data-react-aria-top-layer>
        {all.map(({ key, name, progress, error, cancel }) => (
          <li key={key}>
            <div>
              {error ? <p role="alert">{error}</p> : <span>{name}</span>}
              {!error && <progress aria-label={name} value={progress < 1 ? progress : undefined} />}
            </div>
            <IconButton
              icon={X}
              size="small"
              label={`${error ? "Dismiss" : "Cancel"} ${name}`}
              onPress={cancel}
            />
          </li>
        ))}
      </ul>
    )
  );
}
