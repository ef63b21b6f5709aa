"use client";

import { Download, FileSpreadsheet, Upload } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { IconButton } from "#components/ui/button";
import { ActionMenu } from "#components/ui/menu";
import { exportUrl } from "#lib/assets/urls";
import { useShell } from "../shell/shell-context";
import { askForImport } from "./new-import";

interface Props {
  type: string;
  label: string;
  mayImport: boolean;
  /** For a table: it exports the entries that match. */
  table?:
    { readonly app: string; readonly view: string; readonly matching: Record<string, string> } | undefined;
}

/** Import and export, for the list of an entity. */
export function TransferMenu({ type, label, mayImport, table }: Props): ReactNode {
  const [router, { may }] = [useRouter(), useShell()];
  const download = (format: string): void => {
    const href = exportUrl(
      [type, format, ...(table ? [table.app, table.view] : [])],
      new URLSearchParams(table?.matching),
    );
    Object.assign(document.createElement("a"), { href, download: "" }).click();
  };
  const importing = {
    label: "Import a spreadsheet…",
    icon: Upload,
    run: () => askForImport([{ value: type, label }]).then((path) => path && router.push(path)),
  };
  return (
    <ActionMenu
      groups={[
        [mayImport && (may("create", type) || may("edit", type)) && importing],
        [
          { label: "Export for Excel", icon: Download, run: () => download("xlsx") },
          { label: "Export as CSV", icon: Download, run: () => download("csv") },
        ],
      ]}
    >
      <IconButton icon={FileSpreadsheet} label="Import and export" />
    </ActionMenu>
  );
}
