import { shows, type AppView } from "#lib/model/app";
import type { Model } from "#lib/model/model";
import { Refusal } from "#lib/operations/refusal";

/** The keys of an app and one of its views. */
export interface ViewName {
  readonly app: string;
  readonly view: string;
}

export function viewNamed<Kind extends AppView["kind"]>(
  model: Model,
  { app, view }: ViewName,
  kind: Kind,
): Extract<AppView, { kind: Kind }> {
  const found = model.apps.get(app)?.views.find(({ key }) => key === view);
  if (found?.kind === kind) return found as Extract<AppView, { kind: Kind }>;
  throw new Refusal("not-found", "This view is no longer in the site's code. Reload the page.");
}

/** The first view that shows a type. */
export function homeOf(model: Model, type: string): (ViewName & { label: string }) | undefined {
  for (const app of model.apps.values()) {
    const view = app.views.find((candidate) => shows(candidate, type));
    if (view) return { app: app.key, view: view.key, label: view.kind === "form" ? app.label : view.label };
  }
  return undefined;
}
