import { Download, RefreshCw } from "lucide-react";
import { type ReactNode, useId } from "react";
import { AssetPicture } from "#components/ui/assets/asset-picture";
import { DropArea } from "#components/ui/assets/drop-area";
import { chooseFiles, useUploader } from "#components/ui/assets/uploads";
import { Button } from "#components/ui/button";
import { buttonLook } from "#components/ui/button-look";
import { useField } from "#components/ui/field-context";
import { FieldFrame } from "#components/ui/field-frame";
import { useUploadTracker } from "#components/ui/pending-input";
import { useIsFileSaved } from "#components/ui/saved-values";
import { describeFile, type StoredFile } from "#lib/assets/stored-file";
import { draftFileUrl, originalUrl } from "#lib/assets/urls";
import styles from "../../../components/ui/assets/assets.module.css";
import type { FieldOptions } from "../contract";
import type { EditorProps } from "../editor-contract";

const HELP = "A new file takes this one's place everywhere that it is used, once you publish.";

export default function StoredFileEditor({
  label,
  value: file,
  error,
}: EditorProps<FieldOptions, StoredFile | null>): ReactNode {
  const { entry = "" } = useField();
  const upload = useUploader();
  const track = useUploadTracker();
  const isSaved = useIsFileSaved(file);

  // The server refuses a file that a field which uses the asset does not take.
  function replace([chosen]: File[]): void {
    if (!chosen) return;
    const work = upload.file(chosen, entry);
    track(
      work.then((stored) => ({ hasFailed: !stored, change: stored && (() => stored) })),
      true,
    );
  }

  return (
    <FieldFrame {...{ label, error }} options={{ help: HELP }} notesId={useId()}>
      <DropArea className={styles.field} onDrop={replace}>
        {file && (
          <div className={styles.asset}>
            {isSaved ? <AssetPicture id={entry} file={file} /> : <span className={styles.picture} />}
            <span className={styles.words}>
              <strong>{file.name}</strong>
              <small>{describeFile(file)}</small>
            </span>
          </div>
        )}
        <div className={styles.buttons}>
          <Button size="small" data-control onPress={() => chooseFiles({ isSingle: true }).then(replace)}>
            <RefreshCw /> Replace the file…
          </Button>
          {file && isSaved && (
            <a
              href={draftFileUrl(entry, file)}
              download
              className={buttonLook({ variant: "quiet", size: "small" })}
            >
              <Download /> Download
            </a>
          )}
          {file?.original && isSaved && (
            <a
              href={originalUrl(entry)}
              download
              title="As it was uploaded, with its metadata. Visitors never get it."
              className={buttonLook({ variant: "quiet", size: "small" })}
            >
              <Download /> Original
            </a>
          )}
        </div>
      </DropArea>
    </FieldFrame>
  );
}
