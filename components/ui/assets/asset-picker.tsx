"use client";

import { Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { AssetQuery } from "#lib/assets/list-assets";
import { Button } from "../button";
import { FormDialog } from "../dialog";
import { TextInput } from "../text-input";
import { AssetBrowser } from "./asset-browser";
import styles from "./assets.module.css";
import { DropArea } from "./drop-area";
import { useAssetRights } from "./rights";
import { chooseFiles } from "./uploads";
import { useAssets } from "./use-assets";

interface Props {
  title: string;
  accept: readonly string[] | undefined;
  isSingle: boolean;
  onPick(ids: string[]): void;
  /** The field does the uploading, which goes on after the picker has closed. */
  onUpload(files: File[], folder: AssetQuery["folder"]): void;
  onClose(): void;
}

/** Picks from the library, or uploads into it. */
export function AssetPicker({ title, accept, isSingle, onPick, onUpload, onClose }: Props): ReactNode {
  const [query, setQuery] = useState<AssetQuery>({ accept });
  const [ids, setIds] = useState<readonly string[]>([]);
  const { mayUpload, restriction } = useAssetRights();
  const answer = useAssets(query);
  const onQuery = (changes: AssetQuery): void => setQuery({ ...query, ...changes });
  const pick = (picked: readonly string[]): void => (onPick([...picked]), onClose());

  function add(files: File[]): void {
    if (files.length === 0) return;
    if (ids.length > 0) onPick([...ids]);
    onUpload(files.slice(0, isSingle ? 1 : undefined), query.folder);
    onClose();
  }

  return (
    <FormDialog
      title={title}
      isWide
      submitLabel={isSingle ? undefined : `Add ${ids.length}`}
      closeLabel="Cancel"
      aside={
        mayUpload ? (
          <Button onPress={() => chooseFiles({ accept, isSingle }).then(add)}>
            <Upload /> Upload
          </Button>
        ) : (
          <span className={styles.restriction}>{restriction}</span>
        )
      }
      onSubmit={() => void (ids.length > 0 && pick(ids))}
      onClose={onClose}
    >
      <TextInput
        type="search"
        aria-label="Search assets"
        placeholder="Search…"
        autoFocus
        value={query.search ?? ""}
        onChange={(search) => onQuery({ search, page: 1 })}
      />
      <DropArea className={styles.picker} onDrop={add}>
        <AssetBrowser
          {...{ query, answer, onQuery }}
          selection={isSingle ? undefined : { ids, onChange: setIds }}
          onOpen={isSingle ? ({ id }) => pick([id]) : undefined}
        />
      </DropArea>
    </FormDialog>
  );
}
