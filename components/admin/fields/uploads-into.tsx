import { type ReactNode, useMemo } from "react";
import { type Services, ServicesContext, useServices } from "#components/ui/services";
import { addAssetAction } from "../actions/assets";

/** Marks every upload that begins below as made for this entry, so that it has the entry's embargo. */
export function UploadsInto({
  entry,
  children,
}: {
  entry: string | undefined;
  children: ReactNode;
}): ReactNode {
  const outer = useServices();
  const services = useMemo(
    (): Services => ({ ...outer, addAsset: (input) => addAssetAction({ ...input, entry }) }),
    [outer, entry],
  );
  return <ServicesContext value={services}>{children}</ServicesContext>;
}
