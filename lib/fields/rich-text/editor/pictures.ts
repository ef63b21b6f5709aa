import { type Editor, Node } from "@tiptap/core";
import type { Uploader } from "#components/ui/assets/uploads";
import { thumbnailUrl } from "#lib/assets/urls";
import { newId } from "#lib/content/ids";
import { IMAGES } from "../../asset/index";

/** What to show for pictures that are still being uploaded, by the id that their asset will have. */
const arriving = new Map<string, string>();

const srcOf = (asset: string): string => arriving.get(asset) ?? thumbnailUrl(asset, undefined, "large");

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
    { src: srcOf(attrs.asset), "data-asset": attrs.asset, alt: "A picture from the library" },
  ],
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
export function uploadPicture(editor: Editor, upload: Uploader, file: File): string {
  const id = newId();
  arriving.set(id, URL.createObjectURL(file));
  void upload.asset(file, { id, accept: IMAGES }).then((made) => {
    URL.revokeObjectURL(srcOf(id));
    arriving.delete(id);
    if (editor.isDestroyed) return;
    if (made)
      for (const image of editor.view.dom.querySelectorAll(`[data-asset="${id}"]`))
        image.setAttribute("src", srcOf(id));
    else removePicture(editor, id);
  });
  return id;
}

function removePicture({ state: { doc, tr }, view }: Editor, id: string): void {
  doc.descendants((node, at) => {
    if (node.attrs.asset === id) tr.deleteRange(tr.mapping.map(at), tr.mapping.map(at + node.nodeSize));
  });
  view.dispatch(tr.setMeta("addToHistory", false));
}
