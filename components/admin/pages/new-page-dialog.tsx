import { useRouter } from "next/navigation";
import { startTransition, useState, type ReactNode } from "react";
import { FormDialog } from "#components/ui/dialog";
import { Select } from "#components/ui/select";
import { TextInput } from "#components/ui/text-input";
import { slugify } from "#lib/content/slugs";
import { settle, type Failure } from "#lib/operations/outcome";
import { PAGE, WEBSITE } from "#lib/pages/page-data";
import { createAction } from "../actions/content";
import { pagePath } from "../shell/paths";
import { NO_PARENT, ParentField } from "./destination-dialog";

export interface LayoutChoice {
  readonly value: string;
  readonly label: string;
  readonly description?: string;
  /** For a detail layout, what its pages show. */
  readonly templateOf?: string | undefined;
}

const NO_TITLE: Failure = {
  code: "invalid",
  message: "",
  problems: [{ path: ["title"], place: "Title", message: "Enter a title." }],
};

interface Props {
  /** Null makes a website. */
  parent: string | null;
  layouts: readonly LayoutChoice[];
  onClose(): void;
}

export function NewPageDialog({ layouts, onClose, ...props }: Props): ReactNode {
  const router = useRouter();
  const isWebsite = props.parent === null;
  const [parent, setParent] = useState(props.parent);
  const [title, setTitle] = useState("");
  // Until the author types one, the slug follows the title, and the server numbers it if it is taken.
  const [slug, setSlug] = useState<string>();
  const [layout, setLayout] = useState(layouts[0]?.value ?? null);

  async function create(): Promise<Failure | undefined> {
    if (!title.trim()) return NO_TITLE;
    if (!isWebsite && parent === null) return NO_PARENT;
    const data = { title: title.trim(), layout };
    const outcome = await settle(
      createAction({ type: isWebsite ? WEBSITE : PAGE, parent, slug: slug || undefined, data }),
    );
    if (!outcome.ok) return outcome;
    startTransition(() => router.push(pagePath(outcome.value.id)));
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
