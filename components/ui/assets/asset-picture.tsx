"use client";

import { File, FileText, FileWarning, Film, Music } from "lucide-react";
import { type ReactNode, useState } from "react";
import { isImage, type StoredFile } from "#lib/assets/stored-file";
import { thumbnailUrl } from "#lib/assets/urls";
import styles from "./assets.module.css";

/** An asset's thumbnail, or an icon for its kind. A file that can't be shown gets a warning in its place. */
export function AssetPicture({ id, file }: { id: string; file: StoredFile | null | undefined }): ReactNode {
  const [failed, setFailed] = useState<string>();
  const isBroken = !file || failed === file.hash;
  const Icon = isBroken
    ? FileWarning
    : file.type.startsWith("video/")
      ? Film
      : file.type.startsWith("audio/")
        ? Music
        : /^text|pdf$/.test(file.type)
          ? FileText
          : File;
  return (
    <span className={styles.picture}>
      {!isBroken && isImage(file) ? (
        <img
          src={thumbnailUrl(id, file)}
          alt=""
          loading="lazy"
          draggable={false}
          onError={() => setFailed(file.hash)}
        />
      ) : (
        <Icon {...(isBroken && { role: "img", "aria-label": "The file can't be shown" })} />
      )}
    </span>
  );
}
