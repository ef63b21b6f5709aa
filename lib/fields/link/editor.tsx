import { useId, useState, type ReactNode } from "react";
import { FieldFrame } from "#components/ui/field-frame";
import { PagePicker } from "#components/ui/page-picker";
import { useUnreadableInput } from "#components/ui/pending-input";
import { Segmented } from "#components/ui/segmented";
import { TypedInput } from "#components/ui/typed-input";
import type { FieldOptions } from "../contract";
import type { EditorProps } from "../editor-contract";
import type { LinkValue } from ".";
import { addressReader } from "./read";

const KINDS = { entry: "Page", url: "Address" };

export default function LinkEditor(props: EditorProps<FieldOptions, LinkValue>): ReactNode {
  const { label, options, value, error, onChange, onBlur } = props;
  const notesId = useId();
  const address = useUnreadableInput(label);
  // Looking at the other kind changes nothing until something is entered there.
  const [looking, setLooking] = useState<{ kind: keyof typeof KINDS; from: LinkValue } | undefined>(
    address.unreadable && { kind: "url", from: value },
  );
  const stored = value && ("url" in value ? "url" : "entry");
  const isLooking = looking && (value === null || JSON.stringify(value) === JSON.stringify(looking.from));
  const kind = address.unreadable ? "url" : isLooking ? looking.kind : (stored ?? "entry");
  const shared = { "aria-label": label, "aria-describedby": notesId, isInvalid: error !== undefined };

  return (
    <FieldFrame
      {...{ label, options, notesId }}
      error={address.error ? undefined : error}
      aside={
        <Segmented
          label={`Kind of ${label}`}
          choices={KINDS}
          value={kind}
          onChange={(next) => {
            address.setUnreadable(undefined);
            setLooking({ kind: next, from: value });
          }}
        />
      }
    >
      {kind === "url" ? (
        <TypedInput
          {...shared}
          {...addressReader}
          placeholder="https://"
          inputMode="url"
          isInvalid={(address.error ?? error) !== undefined}
          value={value}
          onChange={(link) => onChange(link ?? { url: "" })}
          onBlur={onBlur}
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
