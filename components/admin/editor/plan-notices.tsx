import Link from "next/link";
import type { ReactNode } from "react";
import { buttonLook } from "#components/ui/button-look";
import { Notice } from "#components/ui/notice";
import { describeTiming } from "../releases/describe";
import { planPath } from "../shell/paths";
import { useEditor } from "./editor-context";

/** The schedules and the named releases that hold the entry. */
export function PlanNotices(): ReactNode {
  const { outcome } = useEditor().plans;
  return (outcome?.ok ? outcome.value : []).map((plan) => (
    <Notice
      key={plan.id}
      tone={plan.state === "failed" ? "danger" : "info"}
      action={
        <Link href={planPath(plan.id)} prefetch={false} className={buttonLook({ size: "small" })}>
          Open
        </Link>
      }
    >
      <p>
        {plan.name && `Part of the release “${plan.name}”. `}
        {describeTiming(plan)}
      </p>
    </Notice>
  ));
}
