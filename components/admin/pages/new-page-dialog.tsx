import { useState, type ReactNode } from "react";
import { FormDialog } from "#components/ui/dialog";
import { Select } from "#components/ui/select";
import { TextInput } from "#components/ui/text-input";
import { slugify, tidySlug } from "#lib/content/slugs";
import { settle, type Failure } from "#lib/operations/outcome";
import { createPageAction } from "../actions/pages";
import { NO_PARENT, ParentField } from "./destination-dialog";

export interface LayoutChoice {
  readonly value: string;
  readonly label: string;
  readonly description?: string;
  /** For a detail layout, what its pages show. */
  readonly templateOf?: string | undefined;
}

interface Props {
  /** Null makes a website. */
  parent: string | null;
  layouts: readonly LayoutChoice[];
  onCreated(id: string): void;
  onClose(): void;
}

export function NewPageDialog({ layouts, onCreated, onClose, ...props }: Props): ReactNode {
  const isWebsite = props.parent === null;
  const [parent, setParent] = useState(props.parent);
  const [title, setTitle] = useState("");
  // Until the author types one, the slug follows the title, and the server numbers it if it is taken.
  const [slug, setSlug] = useState<string>();
  const [layout, setLayout] = useState(layouts[0]?.value ?? null);

  async function create(): Promise<Failure | undefined> {
    if (!isWebsite && parent === null) return NO_PARENT;
    const outcome = await settle(createPageAction({ title, slug, parent, layout: layout ?? undefined }));
    if (!outcome.ok) return outcome;
    onCreated(outcome.value.id);
  }

  return (
    <FormDialog
      title={isWebsite ? "New website" : "New page"}
      submitLabel="Create"
      onSubmit={create}
      onClose={onClose}
    >
      {(errorAt) => (
        <>
          <TextInput
            label="Title"
            name="title"
            value={title}
            onChange={setTitle}
            error={errorAt("title")}
            autoFocus
          />
          {!isWebsite && (
            <>
              <TextInput
                label="Slug"
                name="slug"
                help="The last part of the page’s address."
                value={slug ?? slugify(title)}
                onChange={setSlug}
                onBlur={() => setSlug(slug && tidySlug(slug))}
                error={errorAt("slug")}
              />
              <ParentField value={parent} onChange={setParent} />
            </>
          )}
          <Select
            label="Layout"
            choices={layouts.filter(({ templateOf }) => !templateOf || !isWebsite)}
            value={layout}
            onChange={setLayout}
          />
        </>
      )}
    </FormDialog>
  );
}
