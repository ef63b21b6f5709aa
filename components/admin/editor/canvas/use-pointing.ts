import { useEffect, useEffectEvent, useState } from "react";
import { setValueAt } from "#lib/editing/page-edits";
import { type Editor, useEditor } from "../editor-context";
import { type Box, distanceTo } from "./geometry";
import { findTexts, type ShownText, typeInto } from "./texts";

/** Whether the edited entry holds the block. Otherwise it is inherited, or belongs to a template or to its entry. */
function isOwn({ id, section }: Box, { data, sections }: Editor): boolean {
  return (
    sections.some(({ name }) => name === section) &&
    data.sections?.[section]?.some((block) => block.id === id) === true
  );
}

export interface Pointing {
  /** The block that the pointer was over last. */
  readonly hovered: string | undefined;
  leave(): void;
  /** Begins at the first text of a block. Tab goes to the next, and `onDone` follows the last. It is false if there is none. */
  typeIn(box: Box, onDone: () => void): boolean;
}

/** What the pointer and the keys do in the page. */
export function usePointing(
  page: Document | undefined,
  boxes: readonly Box[],
  setTyping: (isTyping: boolean) => void,
): Pointing {
  const editor = useEditor();
  const { place, edit } = editor;
  const [hovered, setHovered] = useState<string>();
  const boxOf = (target: EventTarget | null): Box | undefined =>
    boxes.find(({ elements }) => elements.some((element) => element.contains(target as Node)));

  function type(texts: readonly ShownText[], index: number, at?: MouseEvent, onDone?: () => void): void {
    const text = texts[index];
    if (!text) return onDone?.();
    const { path } = text.slot;
    setTyping(true);
    typeInto(text, {
      at: at && { x: at.clientX, y: at.clientY },
      onChange: (value) => edit(setValueAt(path, value), path.join(".")),
      onEnd(key) {
        setTyping(false);
        if (key) type(texts, key.key === "Tab" ? index + (key.shiftKey ? -1 : 1) : -1, undefined, onDone);
      },
    });
  }

  const onClick = useEffectEvent((event: MouseEvent) => {
    const target = event.target as HTMLElement;
    const box = boxOf(target);
    if (target.isContentEditable) return event.preventDefault();
    if (target.closest("a[href]")) event.preventDefault();
    if (box && !isOwn(box, editor)) return place.goTo(`sections.${box.section}`);

    // By place and not by target, since a link may be stretched over a whole card.
    const texts = findTexts(target.ownerDocument, box, editor);
    const index = texts.findIndex(
      ({ element }) => distanceTo(element.getBoundingClientRect(), event.clientX, event.clientY) === 0,
    );
    if (index < 0 || place.tab !== "preview") place.openBlock(box?.id);
    if (index < 0) return;
    event.preventDefault();
    type(texts, index, event);
  });
  const onMove = useEffectEvent(({ target }: PointerEvent) =>
    setHovered((last) => boxOf(target)?.id ?? last),
  );

  useEffect(() => {
    const stop = new AbortController();
    const options = { capture: true, signal: stop.signal };
    page?.addEventListener("click", (event) => onClick(event), options);
    page?.addEventListener("pointermove", (event) => onMove(event), options);
    page?.addEventListener("submit", (event) => event.preventDefault(), options);
    page?.addEventListener("keydown", passShortcutOn, options);
    return () => stop.abort();
  }, [page]);

  return {
    hovered,
    leave: () => setHovered(undefined),
    typeIn(box, onDone) {
      const texts = page ? findTexts(page, box, editor) : [];
      type(texts, 0, undefined, onDone);
      return texts.length > 0;
    },
  };
}

/** The editor's shortcuts work in the page too, except that a text being typed has an undo of its own. */
function passShortcutOn(event: KeyboardEvent): void {
  const keys = (event.target as HTMLElement).isContentEditable ? /^[sk]$/i : /^[skzy]$/i;
  const { key, ctrlKey, metaKey, shiftKey } = event;
  if (!(ctrlKey || metaKey) || !keys.test(key)) return;
  event.preventDefault();
  dispatchEvent(new KeyboardEvent("keydown", { key, ctrlKey, metaKey, shiftKey }));
}
