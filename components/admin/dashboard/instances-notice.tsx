import Link from "next/link";
import type { ReactNode } from "react";
import { buttonLook } from "#components/ui/button-look";
import { Notice } from "#components/ui/notice";
import { REPLICATION_PATH } from "../shell/paths";

interface Props {
  /** A sentence for each instance that gets no releases. */
  obstacles: readonly string[];
  isAdministrator: boolean;
}

export function InstancesNotice({ obstacles, isAdministrator }: Props): ReactNode {
  const action = isAdministrator && (
    <Link href={REPLICATION_PATH} prefetch={false} className={buttonLook({ size: "small" })}>
      Open Replication
    </Link>
  );
  return (
    <Notice tone="warning" action={action}>
      <strong>Some visitors don’t get what is published</strong>
      {obstacles.map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      <p>Changes are queued until that is resolved.{!isAdministrator && " Tell an administrator."}</p>
    </Notice>
  );
}
