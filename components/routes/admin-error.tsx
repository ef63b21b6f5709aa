"use client";

import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { buttonLook } from "../ui/button-look";
import { EmptyState } from "../ui/empty-state";

/** Stands in for a screen of the admin that has failed. */
export default function AdminError(): ReactNode {
  const reload = (
    <button className={buttonLook()} onClick={() => location.reload()}>
      Reload
    </button>
  );
  return (
    <main>
      <title>Error · Footlight</title>
      <EmptyState icon={CircleAlert} title="This screen can’t be shown" action={reload}>
        Something went wrong. Changes that were not yet saved are kept in this browser.
      </EmptyState>
    </main>
  );
}
