import { ArrowLeft, Plus } from "lucide-react";
import { Suspense, useId, useRef, useState, type ReactNode } from "react";
import { Button, IconButton } from "#components/ui/button";
import { useField, useStepToFocus } from "#components/ui/field-context";
import { FieldBox, FieldFrame } from "#components/ui/field-frame";
import { lazyPart } from "#components/ui/lazy-part";
import { ActionMenu } from "#components/ui/menu";
import { Notice } from "#components/ui/notice";
import { toast } from "#components/ui/toast";
import { newId } from "#lib/content/ids";
import { describeCounts } from "../../counts";
import type { EditorProps } from "../../editor-contract";
import type { FieldSet } from "../../field-set";
import { MAX_NESTING } from "../../groups";
import { defaultsOf, type Nesting } from "../../nested/model";
import type { CollectionOptions } from "..";
import { itemsIn, modelOfItem, type Item } from "../items";
import type { Destination } from "../levels";
import { CollectionGrid } from "./grid";
import { useItemTexts } from "./use-item-texts";
import { LevelsContext, useLevels } from "./use-levels";

const MoveDialog = lazyPart(() => import("./move-dialog").then((loaded) => loaded.MoveDialog));

/** The grid of the items, or in its place the form of the one that is open. */
export default function CollectionEditor(
  props: EditorProps<CollectionOptions & Nesting, readonly Partial<Item>[]>,
): ReactNode {
  const { label, options, value, error, onChange } = props;
  const { Form, path, depth, problems } = useField();
  const items = itemsIn(value, options);
  const [openId, setOpenId] = useStepToFocus<string | null>(path, null, (step) => step || null);
  const index = items.findIndex(({ id }) => id === openId);
  const open = items[index];
  const model = open && modelOfItem(open, options);
  const frame = useRef<HTMLDivElement>(null);
  const textsOf = useItemTexts(items, options);
  const levels = useLevels(props);
  const [movingId, setMovingId] = useState<string>();
  const moving = items.find(({ id }) => id === movingId);
  const movingTitle = moving ? textsOf(moving).title : "";

  /** What had the focus is replaced, so it moves to the first of these that then exists. */
  function show(id: string | null, ...selectors: string[]): void {
    setOpenId(id);
    requestAnimationFrame(() =>
      selectors
        .map((selector) => frame.current?.querySelector<HTMLElement>(selector))
        .find(Boolean)
        ?.focus(),
    );
  }

  function add({ key, fields }: FieldSet): void {
    const id = newId();
    onChange([...items, { ...defaultsOf(fields), id, type: key }]);
    show(id, "input, textarea, [data-control]", "button");
  }

  function move(id: string, to: Destination): void {
    levels.move([...path, id], to.path);
    setMovingId(undefined);
    toast(`Moved “${movingTitle}” to ${to.place}.`);
    show(null, "[role=row][data-key]", "[data-control]");
  }

  const back = (
    <IconButton
      icon={ArrowLeft}
      size="small"
      label={`Back to ${label}`}
      onPress={() => show(null, `[data-key="${openId}"]`, "button")}
    />
  );
  return (
    <div ref={frame}>
      <FieldFrame {...{ label, options, error }} notesId={useId()} hint={describeCounts(options)}>
        {open ? (
          <FieldBox key={open.id} label={textsOf(open).title} detail={model?.label} before={back}>
            {model ? (
              <LevelsContext value={levels}>
                <Form
                  fields={model.fields}
                  path={[...path, open.id]}
                  values={open}
                  problems={problems}
                  onChange={(name, changed) => onChange(items.with(index, { ...open, [name]: changed }))}
                />
              </LevelsContext>
            ) : (
              <Notice tone="warning">
                This kind of item is no longer in the site’s code. It is kept until you remove it.
              </Notice>
            )}
          </FieldBox>
        ) : (
          <>
            <CollectionGrid
              {...{ label, options, items, textsOf, onChange }}
              onOpen={(id) => show(id, "button")}
              canChangeLevel={({ type }) => levels.canMove(type)}
              onChangeLevel={setMovingId}
            />
            {depth >= MAX_NESTING ? (
              <p>Items can be nested at most {MAX_NESTING} deep.</p>
            ) : (
              items.length < (options.max ?? Infinity) && (
                <AddButton label={label} models={options.models()} onAdd={add} />
              )
            )}
          </>
        )}
      </FieldFrame>
      {moving && (
        <Suspense>
          <MoveDialog
            title={movingTitle}
            destinations={levels.destinationsFor([...path, moving.id])}
            onMove={(to) => move(moving.id, to)}
            onClose={() => setMovingId(undefined)}
          />
        </Suspense>
      )}
    </div>
  );
}

function AddButton({
  label,
  models,
  onAdd,
}: {
  label: string;
  models: readonly FieldSet[];
  onAdd(model: FieldSet): void;
}): ReactNode {
  const [only] = models.length === 1 ? models : [];
  const text = only ? `Add ${only.label.toLowerCase()}` : "Add";
  const button = (
    <Button
      size="small"
      aria-label={`${text} to ${label}`}
      data-control
      onPress={only && (() => onAdd(only))}
    >
      <Plus /> {text}
    </Button>
  );
  const choices = models.map((model) => ({ label: model.label, run: () => onAdd(model) }));
  return (
    <div>
      {only ? (
        button
      ) : (
        <ActionMenu placement="bottom start" groups={[choices]}>
          {button}
        </ActionMenu>
      )}
    </div>
  );
}
