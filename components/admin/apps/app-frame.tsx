import type { ReactNode } from "react";
import { viewPath } from "../shell/paths";
import { TabLinks } from "../shell/tab-links";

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
      <TabLinks
        {...{ label, current }}
        tabs={Object.fromEntries(views.map((view) => [view.key, view.label]))}
        hrefOf={(view) => viewPath({ app, view })}
      />
    )
  );
}
