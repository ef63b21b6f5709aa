import type { JSONContent } from "@tiptap/core";
import { EditorContent, useEditor } from "@tiptap/react";
import { useEffect, useId, useRef, useState, type ReactNode } from "react";
import { FieldFrame } from "#components/ui/field-frame";
import { isSameJson } from "#lib/content/canonical-json";
import type { EditorProps } from "../../editor-contract";
import type { RichTextOptions } from "..";
import type { RichTextDocument } from "../document";
import { featuresOf } from "../features";
import styles from "./editor.module.css";
import { extensionsFor } from "./extensions";
import { LinkDialog } from "./link-dialog";
import { cleanPastedHtml } from "./paste";
import { FormattingToolbar } from "./toolbar";

export default function RichTextEditor(props: EditorProps<RichTextOptions, RichTextDocument>): ReactNode {
  const { label, options, value, error, onChange, onBlur } = props;
  const id = useId();
  const features = featuresOf(options.toolbar);
  const [extensions] = useState(() => extensionsFor(features));
  const [isLinking, setLinking] = useState(false);
  const shown = useRef(value);
  const editor = useEditor({
    extensions,
    content: value as JSONContent,
    immediatelyRender: false,
    editorProps: {
      attributes: {
        role: "textbox",
        "aria-multiline": "true",
        "aria-label": label,
        "aria-describedby": id,
        "aria-invalid": String(error !== undefined),
      },
      transformPastedHTML: (html, view) => cleanPastedHtml(html, view, options.toolbar),
      handleKeyDown(_view, { key, ctrlKey, metaKey }) {
        const asksForLink = key === "k" && (ctrlKey || metaKey) && features.includes("link");
        if (asksForLink) setLinking(true);
        return asksForLink;
      },
    },
    onUpdate({ editor, transaction }) {
      if (!transaction.docChanged) return;
      // ProseMirror's attributes have no prototype, and React won't send such objects to the server.
      shown.current = JSON.parse(JSON.stringify(editor.getJSON())) as RichTextDocument;
      onChange(shown.current);
    },
    onBlur,
  });

  useEffect(() => {
    if (!editor || isSameJson(value, shown.current)) return;
    shown.current = value;
    editor
      .chain()
      .setMeta("addToHistory", false)
      .setContent(value as JSONContent, { emitUpdate: false })
      .run();
  }, [editor, value]);

  return (
    <FieldFrame label={label} options={options} error={error} notesId={id}>
      <div className={styles.box} aria-busy={!editor} data-invalid={error !== undefined || undefined}>
        {editor ? (
          <FormattingToolbar editor={editor} features={features} onLink={() => setLinking(true)} />
        ) : (
          <div className={styles.toolbar} />
        )}
        <EditorContent editor={editor} className={styles.content} />
      </div>
      {editor && isLinking && <LinkDialog editor={editor} onClose={() => setLinking(false)} />}
    </FieldFrame>
  );
}
