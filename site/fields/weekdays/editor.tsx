import { Button, FieldFrame, type EditorProps } from "footlight/editor";
import { useId, type ReactNode } from "react";
import { WEEKDAYS, type Weekdays, type WeekdaysOptions } from ".";

export default function WeekdaysEditor(props: EditorProps<WeekdaysOptions, Weekdays>): ReactNode {
  const { label, options, value, error, onChange, onBlur } = props;
  const notesId = useId();
  return (
    <FieldFrame {...{ label, options, error, notesId }}>
      <div
        role="group"
        aria-label={label}
        aria-describedby={notesId}
        style={{ display: "flex", flexWrap: "wrap", gap: 4 }}
      >
        {WEEKDAYS.map((day) => (
          <Button
            key={day}
            size="small"
            variant={value.includes(day) ? "primary" : "plain"}
            aria-pressed={value.includes(day)}
            onPress={() => onChange(WEEKDAYS.filter((other) => value.includes(other) !== (other === day)))}
            onBlur={onBlur}
          >
            {day}
          </Button>
        ))}
      </div>
    </FieldFrame>
  );
}
