"use client";

import type { ReactNode } from "react";
import { Dialog, Heading, Modal, ModalOverlay } from "react-aria-components";
import { Button } from "./button";
import styles from "./dialog.module.css";
import { FieldStack } from "./field-frame";
import { useSubmission, type Submission, type Submit } from "./form";

interface Props {
  title: string;
  /** Without it, the dialog only informs. */
  submitLabel?: string;
  closeLabel?: string;
  isDangerous?: boolean;
  isWide?: boolean;
  /** Stands opposite the buttons. */
  aside?: ReactNode;
  children: ReactNode | ((errorAt: Submission["errorAt"]) => ReactNode);
  onSubmit?: Submit;
  onClose(): void;
}

/** A modal form. It is open while it is rendered. */
export function FormDialog({
  title,
  submitLabel,
  closeLabel = submitLabel ? "Cancel" : "Close",
  isDangerous,
  isWide,
  aside,
  children,
  onSubmit = () => undefined,
  onClose,
}: Props): ReactNode {
  const submission = useSubmission(onSubmit);
  return (
    <ModalOverlay isOpen onOpenChange={() => onClose()} className={styles.overlay}>
      <Modal className={styles.modal} data-wide={isWide || undefined}>
        <Dialog className={styles.dialog}>
          <form method="post" noValidate onSubmit={submission.onSubmit}>
            <FieldStack>
              <Heading slot="title" className={styles.title}>
                {title}
              </Heading>
              {submission.notice}
              {typeof children === "function" ? children(submission.errorAt) : children}
              <div className={styles.buttons}>
                <span>{aside}</span>
                <Button onPress={() => onClose()}>{closeLabel}</Button>
                {submitLabel && (
                  <Button
                    type="submit"
                    variant={isDangerous ? "danger" : "primary"}
                    isPending={submission.isPending}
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
