import { type Editor, Node } from "@tiptap/core";
import { thumbnailUrl } from "#lib/assets/urls";
import { newId } from "#lib/content/ids";
import type { UploadResult } from "#lib/editing/pending-input";
import { richTextType } from "..";
import type { RichTextDocument } from "../document";

/** What to show for pictures that are still being uploaded, by the id that their asset will have. */
const arriving = new Map<string, string>();

const srcOf = (asset: string): string => arriving.get(asset) ?? thumbnailUrl(asset, undefined, "large");

const ALT = "A picture from the library";
const UNAVAILABLE = "This picture is hidden from you, or deleted.";
const PLACEHOLDER = `data:image/svg+xml,${encodeURIComponent(
  `<svg xmlns="http://www.w3.org/2000/svg" width="320" height="64" viewBox="0 0 320 64"><rect width="320" height="64" fill="#e9e9ec"/><text x="160" y="37" text-anchor="middle" font-family="sans-serif" font-size="13" fill="#45454d">${UNAVAILABLE}</text></svg>`,
)}`;

/** A picture that can't be loaded stays in the text, and says why it does not show. */
function imageOf(asset: string): HTMLImageElement {
  const image = Object.assign(document.createElement("img"), { src: srcOf(asset), alt: ALT });
  image.dataset.asset = asset;
  image.onload = () => (image.alt = image.src === PLACEHOLDER ? UNAVAILABLE : ALT);
  image.onerror = () => {
    if (image.src !== PLACEHOLDER) image.src = PLACEHOLDER;
  };
  return image;
}

export const Picture = Node.create({
  name: "image",
  group: "block",
  atom: true,
  draggable: true,
  addAttributes: () => ({
    asset: { default: null, rendered: false, parseHTML: (element) => element.dataset.asset },
  }),
  parseHTML: () => [{ tag: "img[data-asset]" }],
  renderHTML: ({ node: { attrs } }) => [
    "img",
    { src: srcOf(attrs.asset), "data-asset": attrs.asset, alt: ALT },
  ],
  addNodeView:
    () =>
    ({ node }) => ({ dom: imageOf(node.attrs.asset), ignoreMutation: () => true }),
});

export function insertPictures(editor: Editor, ids: readonly string[], at?: number): void {
  const nodes = ids.map((asset) => ({ type: "image", attrs: { asset } }));
  editor
    .chain()
    .focus()
    .insertContentAt(at ?? editor.state.selection, nodes)
    .run();
}

/** Begins an upload, and gives the id of its asset at once, so that typing can go on. If it fails, the picture goes. */
export function uploadPicture(
  editor: Editor,
  upload: (id: string) => Promise<string | undefined>,
  file: File,
): { id: string; ended: Promise<UploadResult> } {
  const id = newId();
  arriving.set(id, URL.createObjectURL(file));
  const ended = upload(id).then((made): UploadResult => {
    URL.revokeObjectURL(srcOf(id));
    arriving.delete(id);
    if (made) {
      // The field may have been closed and opened again, in another editor.
      for (const image of document.querySelectorAll(`img[data-asset="${id}"]`))
        image.setAttribute("src", srcOf(id));
      return { hasFailed: false };
    }
    if (editor.isDestroyed) return { hasFailed: true, change: (stored) => withoutPicture(stored, id) };
    removePicture(editor, id);
    return { hasFailed: true };
  });
  return { id, ended };
}

function withoutPicture(stored: unknown, id: string): unknown {
  return richTextType.withoutLinks?.(stored as RichTextDocument, new Set([id]));
}

/** Unlike a change from outside, this leaves the cursor where it is. */
function removePicture({ state: { doc, tr }, view }: Editor, id: string): void {
  doc.descendants((node, at) => {
    if (node.attrs.asset === id) tr.deleteRange(tr.mapping.map(at), tr.mapping.map(at + node.nodeSize));
  });
  view.dispatch(tr.setMeta("addToHistory", false));
}
