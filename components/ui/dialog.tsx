"use client";

import { type ReactNode, useRef, useState } from "react";
import { Dialog, Heading, Modal, ModalOverlay } from "react-aria-components";
import { PendingInput } from "#lib/editing/pending-input";
import type { Path } from "#lib/operations/refusal";
import { Button } from "./button";
import styles from "./dialog.module.css";
import { FieldStack } from "./field-frame";
import { useSubmission, type Submission, type Submit } from "./form";
import { FieldPathContext, isInputComplete, PendingInputContext } from "./pending-input";
import { useSteady } from "./use-steady";

interface Props {
  title: string;
  /** Without it, the dialog only informs. */
  submitLabel?: string;
  closeLabel?: string;
  isDangerous?: boolean;
  isSubmitDisabled?: boolean;
  isWide?: boolean;
  /** Stands opposite the buttons. */
  aside?: ReactNode;
  children: ReactNode | ((errorAt: Submission["errorAt"]) => ReactNode);
  /** For a form with tabs or items: its pending input, and how to show the field at a path. */
  input?: { readonly pending: PendingInput; goTo(path: Path): void };
  onSubmit?: Submit;
  onClose(): void;
}

const NO_FIELD: Path = [];

/** A modal form. It is open while it is rendered. It waits for its uploads, and is not sent with unreadable text. */
export function FormDialog({
  title,
  submitLabel,
  closeLabel = submitLabel ? "Cancel" : "Close",
  isDangerous,
  isSubmitDisabled,
  isWide,
  aside,
  children,
  input,
  onSubmit = () => undefined,
  onClose,
}: Props): ReactNode {
  const [own] = useState(() => new PendingInput());
  const pending = input?.pending ?? own;
  const form = useRef<HTMLFormElement>(null);
  const send = useSteady(onSubmit);
  const focusInvalid = (): void =>
    void requestAnimationFrame(() =>
      form.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus(),
    );
  const submission = useSubmission(async (fields) => {
    const isComplete = await isInputComplete(pending, input?.goTo ?? focusInvalid);
    // The dialog may have been cancelled while it waited.
    if (isComplete && form.current) return send(fields);
  });
  return (
    <ModalOverlay isOpen onOpenChange={() => onClose()} className={styles.overlay}>
      <Modal className={styles.modal} data-wide={isWide || undefined}>
        <Dialog className={styles.dialog}>
          <form ref={form} method="post" noValidate onSubmit={submission.onSubmit}>
            <FieldStack>
              <Heading slot="title" className={styles.title}>
                {title}
              </Heading>
              {submission.notice}
              <PendingInputContext value={pending}>
                <FieldPathContext value={NO_FIELD}>
                  {typeof children === "function" ? children(submission.errorAt) : children}
                </FieldPathContext>
              </PendingInputContext>
              <div className={styles.buttons}>
                <span>{aside}</span>
                <Button onPress={() => onClose()}>{closeLabel}</Button>
                {submitLabel && (
                  <Button
                    type="submit"
                    variant={isDangerous ? "danger" : "primary"}
                    isPending={submission.isPending}
                    isDisabled={isSubmitDisabled}
                  >
                    {submitLabel}
                  </Button>
                )}
              </div>
            </FieldStack>
          </form>
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}
