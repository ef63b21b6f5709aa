"use client";

import { EyeOff } from "lucide-react";
import { type ComponentProps, type ReactNode, use, useState } from "react";
import { ASSET } from "#lib/assets/asset";
import { THUMBNAILS_PATH } from "#lib/assets/urls";
import { NO_ASSET_ACCESS } from "./assets/rights";
import { ServicesContext } from "./services";
import styles from "./table.module.css";

/** A small picture beside a title, which says what it shows. With `keepsSpace`, a missing one leaves titles in line. */
export function Thumbnail({ src, keepsSpace }: { src: string | undefined; keepsSpace?: boolean }): ReactNode {
  if (!src) return keepsSpace && <div className={styles.thumbnail} />;
  return <PreviewImage src={src} alt="" loading="lazy" draggable={false} className={styles.thumbnail} />;
}

/** An image in the admin. One that the author can't be shown is a sign that says why, and never a broken picture. */
export function PreviewImage({ src, alt, ...props }: ComponentProps<"img"> & { src: string }): ReactNode {
  const [failed, setFailed] = useState<string>();
  const isRefused = use(ServicesContext)?.may("read", ASSET) === false && src.includes(`${THUMBNAILS_PATH}/`);
  if (!isRefused && failed !== src)
    return <img {...props} src={src} alt={alt} onError={() => setFailed(src)} />;
  const reason = isRefused
    ? NO_ASSET_ACCESS
    : "No picture: the file is not one, or is hidden from you or deleted.";
  return (
    <div title={reason} className={styles.thumbnail} data-hidden>
      <EyeOff aria-hidden />
    </div>
  );
}
