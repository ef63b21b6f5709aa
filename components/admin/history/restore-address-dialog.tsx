import type { ReactNode } from "react";
import { Checkbox } from "#components/ui/checkbox";
import { FormDialog } from "#components/ui/dialog";
import type { AddressChange } from "#lib/history/address";
import type { Failure } from "#lib/operations/outcome";

interface Props extends AddressChange {
  onRestore(restoreAddress: boolean): Promise<Failure | undefined>;
  onClose(): void;
}

/** Asks whether a version that had another address should bring that back too. */
export function RestoreAddressDialog({ current, earlier, onRestore, onClose }: Props): ReactNode {
  async function submit(fields: FormData): Promise<Failure | void> {
    const failure = await onRestore(fields.has("address"));
    // The dialog has no field to show a problem at.
    return failure ? { ...failure, problems: [] } : onClose();
  }

  return (
    <FormDialog title="Restore this version?" submitLabel="Restore" onSubmit={submit} onClose={onClose}>
      <p>
        This version had the address “{earlier}”. The current one{current && `, “${current}”,`} stays unless
        you choose otherwise. A change of address takes effect when you publish.
      </p>
      <Checkbox name="address">Go back to the address “{earlier}” too</Checkbox>
    </FormDialog>
  );
}
