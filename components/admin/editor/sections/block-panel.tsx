import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "#components/ui/button";
import { Notice } from "#components/ui/notice";
import { findBlock, setBlockField } from "#lib/editing/page-edits";
import type { Path } from "#lib/operations/refusal";
import { FieldsForm } from "../../fields/fields-form";
import { FocusTarget } from "../../fields/focus-target";
import { CommentButton } from "../../review/comment-button";
import { labelOfBlock, textsOfBlock } from "../describe";
import { useEditor } from "../editor-context";
import styles from "../editor.module.css";
import { useTyped } from "../use-typed";
import { BlockMenu, type FoundBlock } from "./block-menu";

/** The form of one block. */
export function BlockPanel(found: FoundBlock): ReactNode {
  const { block, section } = found;
  const { entry, catalogue, sections, place } = useEditor();
  const component = catalogue.components.get(block.type);
  const sectionLabel = sections.find(({ name }) => name === section)?.label;
  const path = ["sections", section, block.id, "fields"];
  return (
    <div className={styles.stack}>
      <FocusTarget path={path}>
        <div className={styles.blockBar}>
          <IconButton
            icon={ArrowLeft}
            label={`Back to the ${entry.noun}`}
            onPress={() => place.goTo(`sections.${section}.${block.id}`)}
          />
          <h2>
            {labelOfBlock(block, catalogue)} {sectionLabel && <span>in {sectionLabel}</span>}
          </h2>
          <CommentButton path={path} isInBar />
          <BlockMenu {...found} label={labelOfBlock(block, catalogue)} />
        </div>
      </FocusTarget>
      {component ? (
        <BlockFields {...{ block, path }} />
      ) : (
        <>
          <Notice tone="warning">
            This component is no longer in the site’s code, so visitors don’t see it. Its content is kept
            until you remove it.
          </Notice>
          {textsOfBlock(block, catalogue).map((text, index) => (
            <p key={index}>{text}</p>
          ))}
        </>
      )}
      {component && Object.keys(component.fields).length === 0 && (
        <p className={styles.muted}>This component has nothing to fill in.</p>
      )}
    </div>
  );
}

function BlockFields({ block, path }: Pick<FoundBlock, "block"> & { path: Path }): ReactNode {
  const { fields, problems, edit } = useEditor();
  const typed = findBlock(useTyped().data, block.id)?.block ?? block;
  return (
    <FieldsForm
      fields={fields.ofComponent(block.type)}
      values={typed.fields}
      {...{ path, problems }}
      onChange={(name, value) => edit(setBlockField(block.id, name, value), `${block.id}.${name}`)}
    />
  );
}
