import type { Editor } from "@tiptap/core";
import { useState, type ReactNode } from "react";
import { Button } from "#components/ui/button";
import { FormDialog } from "#components/ui/dialog";
import { TextInput } from "#components/ui/text-input";
import type { LinkValue } from "../../link";
import LinkEditor from "../../link/editor";
import { completeUrl, isSafeUrl, UNSAFE_URL } from "../../link/url";
import type { RichTextMark } from "../document";

/** Makes, changes or removes the link at the selection. With nothing selected, it also asks for the text. */
export function LinkDialog({ editor, onClose }: { editor: Editor; onClose(): void }): ReactNode {
  const { href, entry }: NonNullable<RichTextMark["attrs"]> = editor.getAttributes("link");
  const [link, setLink] = useState<LinkValue>(entry ? { entry } : href ? { url: href } : null);
  const [text, setText] = useState("");
  const [error, setError] = useState<string>();
  const isNew = !editor.isActive("link");
  const needsText = isNew && editor.state.selection.empty;
  const atLink = () => editor.chain().focus().extendMarkRange("link");

  function apply(): void {
    if (link === null) return setError("Choose a page, or enter an address.");
    const attrs =
      "url" in link ? { href: completeUrl(link.url), entry: null } : { href: null, entry: link.entry };
    if (attrs.href !== null && !isSafeUrl(attrs.href)) return setError(UNSAFE_URL);
    const marked = {
      type: "text",
      text: text.trim() || attrs.href || "Link",
      marks: [{ type: "link", attrs }],
    };
    (needsText ? atLink().insertContent(marked) : atLink().setMark("link", attrs)).run();
    onClose();
  }

  function remove(): void {
    atLink().unsetMark("link").run();
    onClose();
  }

  return (
    <FormDialog
      title={isNew ? "Add a link" : "Edit the link"}
      submitLabel="Apply"
      onSubmit={apply}
      onClose={onClose}
      aside={!isNew && <Button onPress={remove}>Remove link</Button>}
    >
      <LinkEditor
        label="Link to"
        options={{}}
        value={link}
        error={error}
        onChange={setLink}
        onBlur={() => setError(undefined)}
      />
      {needsText && <TextInput label="Text" value={text} onChange={setText} />}
    </FormDialog>
  );
}
