import { type ReactNode, Suspense } from "react";
import { Skeleton } from "#components/ui/empty-state";

/** Goes around whatever holds forms, so that it appears whole. Editors that came one by one would move what is clicked. */
export function LoadingFields({ children }: { children: ReactNode }): ReactNode {
  return <Suspense fallback={<Skeleton label="Loading the fields" />}>{children}</Suspense>;
}
