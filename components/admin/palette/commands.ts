import { mayRun, offeredViews } from "#lib/apps/offered";
import { may } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { type ActionInfo, describeAction } from "../apps/action-info";
import { viewPath } from "../shell/paths";

/** What the palette can do on every screen, as far as the site's declarations say. */
export interface SiteCommands {
  readonly views: readonly { readonly label: string; readonly href: string }[];
  /** The types that authors can add. */
  readonly types: readonly { readonly key: string; readonly label: string }[];
  readonly actions: readonly ActionInfo[];
}

export function commandsOf({ actor, model: { apps, actions } }: Caller): SiteCommands {
  const views = [...apps.values()].flatMap((app) => offeredViews(actor, app).map((view) => ({ app, view })));
  const addable = views.flatMap(({ view }) =>
    (view.kind === "table" || view.kind === "tree") && !view.without?.includes("add") ? view.entity : [],
  );
  return {
    views: views
      .filter(({ app }) => app.views.length > 1)
      .map(({ app, view }) => ({
        label: `${app.label} › ${view.label}`,
        href: viewPath({ app: app.key, view: view.key }),
      })),
    types: [...new Set(addable)]
      .filter(({ key }) => may(actor, "create", key))
      .map(({ key, label }) => ({ key, label })),
    actions: [...actions.values()]
      .filter((action) => !action.entity && mayRun(actor, action))
      .map(describeAction),
  };
}
