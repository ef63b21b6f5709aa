import type { JSONContent } from "@tiptap/core";
import type { EditorView, EditorProps as ViewProps } from "@tiptap/pm/view";
import { type Editor, EditorContent, useEditor } from "@tiptap/react";
import { useEffect, useId, useMemo, useRef, useState, type ReactNode } from "react";
import { LazyAssetPicker } from "#components/ui/assets/lazy-picker";
import { NO_UPLOADS, useAssetRights } from "#components/ui/assets/rights";
import { useUploader } from "#components/ui/assets/uploads";
import { FieldFrame } from "#components/ui/field-frame";
import { useUploadTracker } from "#components/ui/pending-input";
import { toast } from "#components/ui/toast";
import { useSteady } from "#components/ui/use-steady";
import { isUnchanged } from "#lib/editing/changes";
import { IMAGES } from "../../asset/index";
import type { EditorProps } from "../../editor-contract";
import type { RichTextOptions } from "..";
import type { RichTextDocument } from "../document";
import { type Feature, featuresOf } from "../features";
import styles from "./editor.module.css";
import { extensionsFor } from "./extensions";
import { LazyLinkDialog, preloadLinkDialog } from "./lazy-link-dialog";
import { cleanPastedHtml, filesIn } from "./paste";
import { insertPictures, uploadPicture } from "./pictures";
import { FormattingToolbar } from "./toolbar";

export default function RichTextEditor(props: EditorProps<RichTextOptions, RichTextDocument>): ReactNode {
  const { label, options, value, error, onChange, onBlur } = props;
  const id = useId();
  const features = useMemo(() => featuresOf(options.toolbar), [options.toolbar]);
  const [extensions] = useState(() => extensionsFor(features));
  const [dialog, setDialog] = useState<Feature>();
  const upload = useUploader();
  const { mayChoose, mayUpload, restriction } = useAssetRights();
  const offered = useMemo(
    () => features.filter((one) => mayChoose || one !== "image"),
    [features, mayChoose],
  );
  const shown = useRef(value);
  // The handlers are made before the editor, which takes them as options.
  const made = useRef<Editor>(null);
  const track = useUploadTracker();

  function addPicture(file: File, folder?: string | null): string {
    const send = (asset: string): Promise<string | undefined> =>
      upload.asset(file, { id: asset, accept: IMAGES, folder });
    const picture = uploadPicture(made.current as Editor, send, file);
    track(picture.ended);
    return picture.id;
  }

  /** Says whether it has taken the paste or the drop. */
  function addFiles(transfer: DataTransfer | null, at?: number): boolean {
    const files = filesIn(transfer);
    if (files.length === 0 || !made.current) return false;
    if (features.includes("image") && !mayUpload)
      toast(`${NO_UPLOADS} The pictures were left out.`, { isError: true });
    else if (features.includes("image"))
      insertPictures(
        made.current,
        files.map((file) => addPicture(file)),
        at,
      );
    else toast("Pictures can't be pasted here, so they were left out.");
    return true;
  }

  const takeFiles = useSteady(addFiles);
  const cleanHtml = useSteady((html: string, view: EditorView) =>
    cleanPastedHtml(html, view, addPicture, options.toolbar),
  );
  const isInvalid = error !== undefined;
  // Tiptap sets its view up again whenever an option is a new object.
  const [content] = useState(value as JSONContent);
  const editorProps = useMemo(
    (): ViewProps => ({
      attributes: {
        role: "textbox",
        "aria-multiline": "true",
        "aria-label": label,
        "aria-describedby": id,
        "aria-invalid": String(isInvalid),
      },
      transformPastedHTML: cleanHtml,
      // These come before ProseMirror reads any HTML that came with the files.
      handleDOMEvents: {
        paste: (_view, event) => takeFiles(event.clipboardData) && (event.preventDefault(), true),
        drop: (view, event) =>
          !view.dragging &&
          takeFiles(event.dataTransfer, view.posAtCoords({ left: event.clientX, top: event.clientY })?.pos) &&
          (event.preventDefault(), true),
      },
      handleKeyDown(_view, { key, ctrlKey, metaKey }) {
        if (features.includes("link")) preloadLinkDialog();
        const asksForLink = key === "k" && (ctrlKey || metaKey) && features.includes("link");
        if (asksForLink) setDialog("link");
        return asksForLink;
      },
    }),
    [label, id, isInvalid, features, cleanHtml, takeFiles],
  );

  const editor: Editor | null = useEditor({
    ...{ extensions, content, editorProps },
    immediatelyRender: false,
    onUpdate({ editor, transaction }) {
      if (!transaction.docChanged) return;
      // ProseMirror's attributes have no prototype, and React won't send such objects to the server.
      shown.current = JSON.parse(JSON.stringify(editor.getJSON())) as RichTextDocument;
      onChange(shown.current);
    },
    onBlur,
  });

  useEffect(() => {
    made.current = editor;
  }, [editor]);

  useEffect(() => {
    if (!editor || isUnchanged(value, shown.current)) return;
    shown.current = value;
    editor
      .chain()
      .setMeta("addToHistory", false)
      .setContent(value as JSONContent, { emitUpdate: false })
      .run();
  }, [editor, value]);

  return (
    <FieldFrame
      label={label}
      options={options}
      error={error}
      notesId={id}
      hint={features.includes("image") && !mayChoose ? restriction : undefined}
    >
      <div className={styles.box} aria-busy={!editor} data-invalid={error !== undefined || undefined}>
        {editor ? (
          <FormattingToolbar editor={editor} features={offered} onAsk={setDialog} />
        ) : (
          <div className={styles.toolbar} />
        )}
        <EditorContent editor={editor} className={styles.content} />
      </div>
      {editor && dialog === "link" && <LazyLinkDialog editor={editor} onClose={() => setDialog(undefined)} />}
      {editor && dialog === "image" && (
        <LazyAssetPicker
          title="Add a picture"
          accept={IMAGES}
          isSingle
          onPick={(ids) => insertPictures(editor, ids)}
          onUpload={(files, folder) =>
            insertPictures(
              editor,
              files.map((file) => addPicture(file, folder)),
            )
          }
          onClose={() => setDialog(undefined)}
        />
      )}
    </FieldFrame>
  );
}
