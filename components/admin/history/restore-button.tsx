"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useTransition } from "react";
import { ask } from "#components/ui/ask";
import { Button } from "#components/ui/button";
import { loadPart } from "#components/ui/load-part";
import { toast } from "#components/ui/toast";
import type { AddressChange } from "#lib/history/address";
import { type Failure, settle } from "#lib/operations/outcome";
import { restoreRevisionAction } from "../actions/history";
import { report } from "../actions/report";
import { entryPath } from "../shell/paths";

interface Props {
  id: string;
  revision: string;
  baseRevision: string;
  /** Present if the version had another address. */
  address: AddressChange | undefined;
}

export function RestoreButton({ address, ...input }: Props): ReactNode {
  const router = useRouter();
  // The button stays busy until the editor has opened, since its base revision is out of date from here on.
  const [isLeaving, startLeaving] = useTransition();

  async function restore(restoreAddress: boolean): Promise<Failure | undefined> {
    const outcome = await settle(restoreRevisionAction({ ...input, restoreAddress }));
    if (!outcome.ok) {
      router.refresh();
      return outcome;
    }
    const where = restoreAddress ? `, with the address “${address?.earlier}”` : ", at its current address";
    toast(`Restored as a new draft${address ? where : ""}. The one before it is in the history.`);
    startLeaving(() => router.push(entryPath(input.id)));
    return undefined;
  }

  async function begin(): Promise<void> {
    if (!address) {
      const failure = await restore(false);
      if (failure) report(failure);
      return;
    }
    const part = await loadPart(import("./restore-address-dialog"));
    if (part)
      await ask((done) => <part.RestoreAddressDialog {...address} onRestore={restore} onClose={done} />);
  }

  return (
    <Button
      variant="primary"
      isPending={isLeaving}
      isDisabled={input.revision === input.baseRevision}
      onPress={begin}
    >
      Restore this version
    </Button>
  );
}
