import type { ReactNode } from "react";
import type { AssetRow } from "#lib/assets/list-assets";
import { describeFile } from "#lib/assets/stored-file";
import { StatusBadge } from "../status-badge";
import styles from "./assets.module.css";

export function AssetWords({ row: { title, file, status } }: { row: AssetRow }): ReactNode {
  return (
    <span className={styles.words}>
      <strong title={title}>{title}</strong>
      <small>{file ? describeFile(file) : "The file is missing"}</small>
      {status !== "published" && <StatusBadge status={status} />}
    </span>
  );
}
