import { DOMSerializer } from "@tiptap/pm/model";
import type { EditorView } from "@tiptap/pm/view";
import { toast } from "#components/ui/toast";
import { featuresOf, type Toolbar } from "../features";
import { richTextFromNodes } from "../html/from-nodes";
import { ENTRY_SCHEME } from "../../link/url";
import { nodesOf } from "./parsed-nodes";

/** Starts the upload of a picture, and gives the id of its asset. */
export type AddPicture = (file: File) => string;

/** Rewrites pasted or dropped HTML as the editor's own, with only what the field allows. */
export function cleanPastedHtml(
  html: string,
  view: EditorView,
  addPicture: AddPicture,
  toolbar: Toolbar = "full",
): string {
  // The editor's own clipboard is clean already, and says how to join the text around it.
  if (toolbar === "full" && html.includes("data-pm-slice")) return html;
  const { schema } = view.state;
  const page = new DOMParser().parseFromString(html, "text/html");
  takePictures(page, featuresOf(toolbar).includes("image") ? addPicture : undefined);
  const { content } = schema.nodeFromJSON(richTextFromNodes(nodesOf(page), toolbar));
  const holder = document.createElement("div");
  holder.append(DOMSerializer.fromSchema(schema).serializeFragment(content));
  return holder.innerHTML;
}

/** A picture that is in the HTML itself becomes an asset. One that is only an address is never fetched. */
function takePictures(page: Document, addPicture: AddPicture | undefined): void {
  for (const image of page.images) {
    const file = addPicture && fileIn(image.getAttribute("src") ?? "");
    const id = file ? addPicture(file) : addPicture && image.dataset.asset;
    if (id) image.setAttribute("src", ENTRY_SCHEME + id);
    else
      toast(
        addPicture
          ? "A picture was only linked, so it was left out. Copy it by itself, or upload it."
          : "Pictures can't be pasted here, so they were left out.",
      );
  }
}

function fileIn(src: string): File | undefined {
  const [, kind, data = ""] = src.match(/^data:image\/(\w+)[^,]*;base64,([\w+/=\s]+)$/) ?? [];
  try {
    return kind
      ? new File([Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0))], `Pasted picture.${kind}`)
      : undefined;
  } catch {
    return undefined;
  }
}

/** The files in a paste or a drop. Word processors add a picture of the text that was copied, which is not one. */
export function filesIn(transfer: DataTransfer | null): File[] {
  const text = new DOMParser().parseFromString(transfer?.getData("text/html") ?? "", "text/html").body
    .textContent;
  return text.trim() ? [] : [...(transfer?.files ?? [])];
}
