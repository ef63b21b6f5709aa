import { FileQuestion, Lock } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { z } from "zod";
import { buttonLook } from "#components/ui/button-look";
import { EmptyState } from "#components/ui/empty-state";
import { LIVE } from "#lib/publishing/stages";
import { currentExchange } from "#lib/server/runtime";
import type { AuthorCaller } from "#lib/users/require-author";
import { Shell } from "../lazy";
import { commandsOf } from "../palette/commands";
import { menuFor } from "./menu";
import { DASHBOARD_PATH } from "./paths";
import { Screen } from "./screen";

/** The query of a screen's address. A repeated parameter has its first value. */
export type Query = Readonly<Record<string, string | undefined>>;

/** The number in `?page=`, or 1. */
export function pageIn({ page }: Query): number {
  return z.coerce.number().int().min(1).max(1_000_000).catch(1).parse(page);
}

interface Props {
  caller: AuthorCaller;
  current?: string | undefined;
  isCompact?: boolean;
  /** The shell as it comes with the screen's own code. */
  shell?: typeof Shell | undefined;
  children: ReactNode;
}

export function AuthorScreen({ caller, shell: Frame = Shell, ...props }: Props): ReactNode {
  const { actor, root, media, topology } = caller;
  const stages = topology.stages.map(({ key, name, label, origin, instances }) => ({
    ...{ key, name, label },
    hasInstances: instances.length > 0,
    isServed: name === LIVE || origin !== undefined || instances.length > 0,
    isAlone: topology.stages.length === 1,
  }));
  return (
    <Frame
      {...props}
      menu={menuFor(caller)}
      stages={stages}
      commands={commandsOf(caller)}
      maxUploadMb={media.limits.megabytes}
      author={actor}
      basePath={root.basePath}
    />
  );
}

const DEAD_ENDS = {
  400: { title: "Can’t be shown", heading: "This address has a mistake", icon: FileQuestion },
  403: { title: "No access", heading: "This is not for your role", icon: Lock },
  404: { title: "Not found", heading: "There is nothing here", icon: FileQuestion },
};

export function missingScreen(
  caller: AuthorCaller,
  explanation: string,
  status: keyof typeof DEAD_ENDS = 404,
): ReactNode {
  currentExchange().reply = { status };
  const { title, heading, icon } = DEAD_ENDS[status];
  const back = (
    <Link href={DASHBOARD_PATH} className={buttonLook()}>
      Go to the dashboard
    </Link>
  );
  return (
    <AuthorScreen caller={caller}>
      <Screen title={title}>
        <EmptyState icon={icon} title={heading} action={back}>
          {explanation}
        </EmptyState>
      </Screen>
    </AuthorScreen>
  );
}
