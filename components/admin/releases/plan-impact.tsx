import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { Impact } from "#lib/impact/impact";
import styles from "../impact/impact.module.css";
import { ImpactView } from "../impact/impact-view";
import { MissingList } from "../impact/missing-list";
import { planPath, withQuery } from "../shell/paths";

/** What a plan would do, where that is more than its list of entries says. */
export function PlanImpact({ id, impact }: { id: string; impact: Impact }): ReactNode {
  const router = useRouter();
  const listAll = (): void => router.replace(withQuery(planPath(id), { all: "true" }), { scroll: false });
  return (
    impact.needsConfirmation && (
      <section aria-labelledby="plan-impact" className={styles.section}>
        <h2 id="plan-impact">What it does</h2>
        <MissingList impact={impact} />
        <ImpactView impact={impact} onListAll={listAll} />
      </section>
    )
  );
}
