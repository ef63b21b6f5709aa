"use client";

import type { ReactNode } from "react";
import listStyles from "../shell/rows.module.css";
import { Screen } from "../shell/screen";
import type { ActionInfo } from "./action-info";
import { AppTabs, type AppInfo } from "./app-frame";
import { ActionButton } from "./list-actions";

export function ActionsTab({ app, actions }: { app: AppInfo; actions: readonly ActionInfo[] }): ReactNode {
  return (
    <Screen title={app.label} above={<AppTabs app={app} />}>
      <ul className={listStyles.list}>
        {actions.map((action) => (
          <li key={action.key}>
            <div>
              <strong>{action.label}</strong>
              <p>{action.description}</p>
            </div>
            <ActionButton action={action} />
          </li>
        ))}
      </ul>
    </Screen>
  );
}
