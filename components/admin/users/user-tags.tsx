import type { ReactNode } from "react";
import { Tag } from "#components/ui/status-badge";
import type { ManagedAccount } from "#lib/users/manage/read";

export const isOnlyInvited = ({ hasPassword, lastSignInAt }: ManagedAccount): boolean =>
  !hasPassword && !lastSignInAt;

/** Whatever is not as usual about an account. */
export function UserTags({ user }: { user: ManagedAccount }): ReactNode {
  return (
    <>
      {user.isDisabled && <Tag isWarning>Disabled</Tag>}
      {user.isLocked && <Tag isWarning>Locked</Tag>}
      {isOnlyInvited(user) ? <Tag>Invited</Tag> : !user.isVerified && <Tag>Not verified</Tag>}
    </>
  );
}
