import type { ViewName } from "#lib/apps/find-view";
import { offeredActions } from "#lib/apps/offered";
import { type DefaultAction, type TableView, type TreeView } from "#lib/model/app";
import type { Entity } from "#lib/model/entity";
import type { Actor } from "#lib/operations/actor";
import { describeAction, type ActionInfo } from "./action-info";

/** What the browser needs to know of a table or a tree, apart from its rows. */
export interface ListInfo extends ViewName, Pick<Entity, "label" | "pluralLabel" | "description"> {
  readonly type: string;
  readonly ordering: NonNullable<Entity["ordering"]>;
  readonly isAutomatic: boolean;
  readonly without: readonly DefaultAction[];
  readonly actions: readonly ActionInfo[];
}

export function describeList(actor: Actor, app: string, view: TableView | TreeView): ListInfo {
  const { key, label, pluralLabel, description, ordering = "none", publishOnSave = false } = view.entity;
  return {
    ...{ app, view: view.key, type: key, label, pluralLabel, description },
    // A table with an order of its own does not show the authors'.
    ordering: view.kind === "table" && view.orderBy ? "none" : ordering,
    isAutomatic: publishOnSave,
    without: view.without ?? [],
    actions: offeredActions(actor, view).map(describeAction),
  };
}
