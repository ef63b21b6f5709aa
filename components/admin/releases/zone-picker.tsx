import { ChevronsUpDown } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { Button, DialogTrigger, useFilter } from "react-aria-components";
import { FieldFrame } from "#components/ui/field-frame";
import { SearchList } from "#components/ui/search-list";
import { cutTo, useLimit } from "#components/ui/show-more";
import field from "../../ui/field.module.css";

const LISTED = 50;

const nameOf = (zone: string): string => zone.replaceAll("_", " ");

export function ZonePicker({ value, onChange }: { value: string; onChange(zone: string): void }): ReactNode {
  const [text, setText] = useState("");
  const { contains } = useFilter({ sensitivity: "base" });
  const zones = [...new Set([value, "UTC", ...Intl.supportedValuesOf("timeZone")])];
  const { shown: matches, onShowMore } = cutTo(
    zones.filter((zone) => contains(nameOf(zone), text.trim())),
    useLimit(text, LISTED),
  );
  return (
    <FieldFrame label="Time zone" options={{}} error={undefined} notesId={useId()}>
      <DialogTrigger onOpenChange={() => setText("")}>
        <Button aria-label={`Time zone: ${nameOf(value)}`} className={field.control}>
          {nameOf(value)} <ChevronsUpDown />
        </Button>
        <SearchList
          label="Time zones"
          text={text}
          items={matches.map((zone) => ({ id: zone, label: nameOf(zone) }))}
          emptyText="No zone matches. Try a large city nearby."
          onShowMore={onShowMore}
          onType={setText}
          onPick={onChange}
        />
      </DialogTrigger>
    </FieldFrame>
  );
}
