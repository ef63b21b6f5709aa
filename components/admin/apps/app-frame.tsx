import Link from "next/link";
import type { ReactNode } from "react";
import tabStyles from "../../ui/tabs.module.css";
import { viewPath } from "../shell/paths";

/** An app's label and tabs. */
export interface AppInfo {
  readonly key: string;
  readonly label: string;
  readonly current: string;
  readonly views: readonly { readonly key: string; readonly label: string }[];
}

export function AppTabs({ app: { key: app, label, current, views } }: { app: AppInfo }): ReactNode {
  return (
    views.length > 1 && (
      <nav aria-label={label} className={tabStyles.tabs}>
        {views.map((view) => (
          <Link
            key={view.key}
            href={viewPath({ app, view: view.key })}
            prefetch={false}
            aria-current={view.key === current ? "page" : undefined}
          >
            {view.label}
          </Link>
        ))}
      </nav>
    )
  );
}
