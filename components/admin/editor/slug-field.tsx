import { useState, type ReactNode } from "react";
import { TextInput } from "#components/ui/text-input";
import { tidySlug } from "#lib/content/slugs";
import { problemAt } from "../fields/field-input";
import { FocusTarget } from "../fields/focus-target";
import { useEditor } from "./editor-context";
import { useTyped } from "./use-typed";

export function SlugField(props: { help: string; isRequired?: boolean; isReadOnly?: boolean }): ReactNode {
  const { entry, session, view, problems } = useEditor();
  const { slug } = useTyped();
  // The server fills in an emptied slug, which must wait until the author has left the box.
  const [isEmptied, setEmptied] = useState(false);
  const set = (typed: string): void => session.edit((document) => ({ ...document, slug: typed }), "slug");
  return (
    <FocusTarget path={["slug"]}>
      <TextInput
        {...props}
        label={entry.slugLabel}
        value={isEmptied ? "" : slug}
        error={view.slugError ?? problemAt(problems, ["slug"])}
        onChange={(typed) => {
          setEmptied(typed === "");
          set(typed);
        }}
        onBlur={() => {
          const tidy = tidySlug(slug);
          setEmptied(false);
          if (tidy !== slug) set(tidy);
        }}
      />
    </FocusTarget>
  );
}
