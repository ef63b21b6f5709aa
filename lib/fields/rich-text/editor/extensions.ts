import { Mark, type AnyExtension } from "@tiptap/core";
import { Subscript } from "@tiptap/extension-subscript";
import { Superscript } from "@tiptap/extension-superscript";
import { TableKit } from "@tiptap/extension-table";
import { StarterKit } from "@tiptap/starter-kit";
import { ENTRY_SCHEME } from "../../link/url";
import { isFeature, type Feature } from "../features";
import { linkAttributes } from "../html/marks";
import { Picture } from "./pictures";

const Link = Mark.create({
  name: "link",
  inclusive: false,
  addAttributes: () => ({
    href: { default: null, rendered: false, parseHTML: () => null },
    entry: { default: null, rendered: false, parseHTML: () => null },
  }),
  parseHTML: () => [
    { tag: "a[href]", getAttrs: (element) => linkAttributes(element.getAttribute("href") ?? "") ?? false },
  ],
  renderHTML({ mark }) {
    const { href, entry } = mark.attrs;
    return ["a", { href: entry ? ENTRY_SCHEME + entry : linkAttributes(href ?? "")?.href }, 0];
  },
});

/**
 * The schema always has every node and mark, so that opening a document loses nothing, whatever the toolbar.
 * A feature that the field leaves out only loses its shortcuts.
 */
export function extensionsFor(features: readonly Feature[]): AnyExtension[] {
  const adapt = (extension: AnyExtension): AnyExtension => {
    const isOff = isFeature(extension.name) && !features.includes(extension.name);
    return extension.extend({
      ...(isOff && { addKeyboardShortcuts: () => ({}), addInputRules: () => [] }),
      // Pasted text is text: "2*3*4" must not turn italic.
      addPasteRules: () => [],
      // By default code excludes every other mark, and so could not be a link.
      ...(extension.name === "code" && { excludes: "code" }),
    });
  };
  const kit = StarterKit.extend({
    addExtensions() {
      return (this.parent?.() ?? []).map(adapt);
    },
  });
  return [kit.configure({ link: false }), Link, Picture, adapt(Subscript), adapt(Superscript), TableKit];
}
