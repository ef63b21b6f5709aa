import { useId, useState, type ReactNode } from "react";
import { FieldFrame } from "#components/ui/field-frame";
import { PagePicker } from "#components/ui/page-picker";
import { Segmented } from "#components/ui/segmented";
import { TextInput } from "#components/ui/text-input";
import type { FieldOptions } from "../contract";
import type { EditorProps } from "../editor-contract";
import type { LinkValue } from ".";
import { completeUrl } from "./url";

const KINDS = { entry: "Page", url: "Address" };

export default function LinkEditor(props: EditorProps<FieldOptions, LinkValue>): ReactNode {
  const { label, options, value, error, onChange, onBlur } = props;
  const notesId = useId();
  // Looking at the other kind changes nothing until something is entered there.
  const [looking, setLooking] = useState<{ kind: keyof typeof KINDS; from: LinkValue }>();
  const stored = value && ("url" in value ? "url" : "entry");
  const isLooking = looking && (value === null || JSON.stringify(value) === JSON.stringify(looking.from));
  const kind = isLooking ? looking.kind : (stored ?? "entry");
  const url = value && "url" in value ? value.url : "";
  const shared = { "aria-label": label, "aria-describedby": notesId, isInvalid: error !== undefined };

  function finishTyping(): void {
    if (completeUrl(url) !== url) onChange({ url: completeUrl(url) });
    onBlur();
  }

  return (
    <FieldFrame
      {...{ label, options, error, notesId }}
      aside={
        <Segmented
          label={`Kind of ${label}`}
          choices={KINDS}
          value={kind}
          onChange={(next) => setLooking({ kind: next, from: value })}
        />
      }
    >
      {kind === "url" ? (
        <TextInput
          {...shared}
          placeholder="https://"
          inputMode="url"
          value={url}
          onChange={(text) => onChange({ url: text })}
          onBlur={finishTyping}
        />
      ) : (
        <PagePicker
          forLink
          {...shared}
          value={value && "entry" in value ? value.entry : null}
          onChange={(entry) => onChange(entry === null ? null : { entry })}
          onBlur={onBlur}
        />
      )}
    </FieldFrame>
  );
}
