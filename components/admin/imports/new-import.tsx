"use client";

import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { ask } from "#components/ui/ask";
import { putFile } from "#components/ui/assets/put-file";
import { Button } from "#components/ui/button";
import { FormDialog } from "#components/ui/dialog";
import { Select } from "#components/ui/select";
import { describeSize } from "#lib/assets/stored-file";
import { importUrl } from "#lib/assets/urls";
import type { Choice } from "#lib/fields/contract";
import type { Failure } from "#lib/operations/outcome";
import { maxBytesFor } from "#lib/transfer/limits";
import { importPath } from "../shell/paths";
import styles from "./imports.module.css";

/** Asks for a file, and uploads it. Each choice is an entity, or the empty one for WordPress. It gives the import's screen. */
export const askForImport = (choices: readonly Choice[]): Promise<string | undefined> =>
  ask<string>((done) => <UploadDialog choices={choices} onClose={done} />);

export function NewImportButton({ choices }: { choices: readonly Choice[] }): ReactNode {
  const router = useRouter();
  return (
    <Button variant="primary" onPress={() => askForImport(choices).then((path) => path && router.push(path))}>
      <Plus /> New import
    </Button>
  );
}

const failure = (message: string): Failure => ({ code: "invalid", message, problems: [] });

function UploadDialog({
  choices,
  onClose,
}: {
  choices: readonly Choice[];
  onClose(path?: string): void;
}): ReactNode {
  const [type, setType] = useState(choices[0]?.value || null);
  const [progress, setProgress] = useState<number>();
  const [stop] = useState(() => new AbortController());
  async function submit(fields: FormData): Promise<Failure | void> {
    const file = fields.get("file") as File;
    if (!file.name) return failure("Choose a file.");
    if (file.size > maxBytesFor(type))
      return failure(`"${file.name}" is larger than the limit of ${describeSize(maxBytesFor(type))}.`);
    try {
      const url = importUrl(new URLSearchParams({ name: file.name, ...(type && { type }) }));
      onClose(importPath((await putFile<{ id: string }>(url, file, stop.signal, setProgress)).id));
    } catch (error) {
      setProgress(undefined);
      return failure((error as Error).message);
    }
  }
  return (
    <FormDialog
      title={choices.length === 1 && type ? `Import ${choices[0]?.label.toLowerCase()}` : "New import"}
      submitLabel="Upload and check"
      onSubmit={submit}
      onClose={() => (stop.abort(), onClose())}
    >
      {choices.length > 1 && (
        <Select
          label="What the file holds"
          choices={choices}
          value={type ?? ""}
          onChange={(key) => setType(key || null)}
        />
      )}
      <label className={styles.file}>
        File
        <input type="file" name="file" accept={type ? ".csv,.tsv,.txt,.xlsx" : ".xml,.wxr"} />
      </label>
      <p className={styles.quiet}>
        {type
          ? "A CSV file or an Excel workbook, with a row that names the columns."
          : "The file that WordPress makes under Tools › Export."}{" "}
        Nothing changes until you have seen what would.
      </p>
      {progress !== undefined && (
        <progress aria-label="Upload" className={styles.progress} value={progress} />
      )}
    </FormDialog>
  );
}
