import { getLocalTimeZone, parseAbsolute, parseDateTime } from "@internationalized/date";
import { useState, useSyncExternalStore, type ReactNode } from "react";
import { MomentInput } from "#components/ui/moment-input";
import { inputProps, type EditorProps } from "../editor-contract";
import { isInstant, type DateTimeOptions } from ".";

const never = () => (): void => undefined;

const clockOf = (instant: string, zone: string): string =>
  parseAbsolute(new Date(instant).toISOString(), zone).toString().slice(0, "YYYY-MM-DDTHH:MM".length);

export default function DateTimeEditor(props: EditorProps<DateTimeOptions, string | null>): ReactNode {
  const { options, value, onChange, onBlur } = props;
  const ownZone = useSyncExternalStore(never, getLocalTimeZone, () => "UTC");
  const zone = options.timeZone ?? ownZone;
  // A clock time that the zone skips means the one an hour later, but must not jump while it is typed.
  const [typed, setTyped] = useState<{ clock: string | null; instant: string | null }>();
  const stored = isInstant(value) ? clockOf(value, zone) : null;
  const offset = new Intl.DateTimeFormat("en", { timeZone: zone, timeZoneName: "longOffset" })
    .formatToParts(isInstant(value) ? new Date(value) : undefined)
    .find(({ type }) => type === "timeZoneName")?.value;

  function type(clock: string | null): void {
    const instant = clock && parseDateTime(clock).toDate(zone).toISOString();
    setTyped({ clock, instant });
    onChange(instant);
  }

  return (
    <MomentInput
      {...inputProps(props)}
      type="datetime-local"
      max="9999-12-30T23:59"
      hint={`${zone.replaceAll("_", " ")}, ${offset}`}
      value={typed?.instant === value ? typed.clock : stored}
      onChange={type}
      onBlur={() => {
        setTyped(undefined);
        onBlur();
      }}
    />
  );
}
