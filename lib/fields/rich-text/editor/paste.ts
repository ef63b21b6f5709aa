import { DOMSerializer } from "@tiptap/pm/model";
import type { EditorView } from "@tiptap/pm/view";
import { toast } from "#components/ui/toast";
import type { Toolbar } from "../features";
import { richTextFromHtml } from "../html/from-html";

/** Rewrites pasted or dropped HTML as the editor's own, with only what the field allows. */
export function cleanPastedHtml(html: string, view: EditorView, toolbar: Toolbar = "full"): string {
  // The editor's own clipboard is clean already, and says how to join the text around it.
  if (toolbar === "full" && html.includes("data-pm-slice")) return html;
  if (/<img\b/i.test(html)) toast("Pictures can't be pasted here, so they were left out.");
  const { schema } = view.state;
  const { content } = schema.nodeFromJSON(richTextFromHtml(html, toolbar));
  const holder = document.createElement("div");
  holder.append(DOMSerializer.fromSchema(schema).serializeFragment(content));
  return holder.innerHTML;
}
