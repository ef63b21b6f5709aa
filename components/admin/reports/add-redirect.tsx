"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { ask } from "#components/ui/ask";
import { Button } from "#components/ui/button";
import { loadPart } from "#components/ui/load-part";
import type { Props } from "./redirect-dialog";

export function AddRedirect(props: Omit<Props, "onClose">): ReactNode {
  const router = useRouter();
  async function open(): Promise<void> {
    const part = await loadPart(import("./redirect-dialog"));
    if (part) await ask((done) => <part.RedirectDialog {...props} onClose={() => done()} />);
    router.refresh();
  }
  return (
    <Button size="small" aria-label={`Redirect ${props.initial.from}`} onPress={open}>
      Redirect…
    </Button>
  );
}
