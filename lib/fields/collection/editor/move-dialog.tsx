import { type ReactNode, useState } from "react";
import { FormDialog } from "#components/ui/dialog";
import { Select } from "#components/ui/select";
import type { Destination } from "../levels";

interface Props {
  title: string;
  destinations: readonly Destination[];
  onMove(to: Destination): void;
  onClose(): void;
}

/** Asks for the list that an item is to move to. */
export function MoveDialog({ title, destinations, onMove, onClose }: Props): ReactNode {
  const [chosen, setChosen] = useState<string | null>(null);
  const [error, setError] = useState<string>();
  const keyOf = ({ path }: Destination): string => path.join(".");

  function submit(): void {
    const to = destinations.find((one) => keyOf(one) === chosen);
    if (!to) setError("Choose where it goes.");
    else if (to.isFull) setError("This list is full. Remove an item from it first.");
    else onMove(to);
  }

  if (destinations.length === 0) {
    return (
      <FormDialog title={`Move “${title}”`} onClose={onClose}>
        <p>No other list takes this item yet. Add an item that it can go below.</p>
      </FormDialog>
    );
  }
  return (
    <FormDialog title={`Move “${title}”`} submitLabel="Move" onSubmit={submit} onClose={onClose}>
      <Select
        label="Move to"
        help="Whatever is below it moves with it."
        error={error}
        choices={destinations.map((one) => ({
          value: keyOf(one),
          label: one.place,
          description: one.isFull ? "Full" : undefined,
        }))}
        value={chosen}
        onChange={(key) => {
          setChosen(key);
          setError(undefined);
        }}
      />
    </FormDialog>
  );
}
