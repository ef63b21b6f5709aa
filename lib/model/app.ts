import type { ComponentType } from "react";
import type { Entry } from "#lib/queries/entry";
import type { OrderBy, Where } from "#lib/queries/query";
import type { Action } from "./action";
import type { Entity } from "./entity";
import { placeOfCall, type Declaration } from "./place";

export type DefaultAction = "add" | "edit" | "duplicate" | "delete" | "publish" | "unpublish";

type NameIn<E extends Entity> = keyof E["fields"] & string;

/** A field, "slug", or a field of the entry that a reference leads to, such as "manager.jobTitle". */
export type ColumnPath<E extends Entity = Entity> = NameIn<E> | "slug" | `${NameIn<E>}.${string}`;

export type Column<E extends Entity = Entity> =
  | ColumnPath<E>
  | { readonly label: string; readonly field: ColumnPath<E> }
  | {
      readonly label: string;
      value(entry: Entry<E>): string | number | null | Promise<string | number | null>;
    };

interface ViewOptions {
  /** The last part of the view's address. */
  readonly key?: string;
  readonly label?: string;
}

interface ListOptions extends ViewOptions {
  /** Further actions. Those with an entity are for rows, and the others stand above the list. */
  readonly actions?: readonly Action[];
  /** Default actions to leave out. */
  readonly without?: readonly DefaultAction[];
}

export interface TableOptions<E extends Entity = Entity> extends ListOptions {
  /** They stand between the title and the status. */
  readonly columns?: readonly Column<E>[];
  /** The fields that authors can filter by. They can always filter by status. */
  readonly filters?: readonly NameIn<E>[];
  /** Limits the table to some entries. */
  readonly where?: Where<E["fields"]>;
  /** Defaults to the entity's order. */
  readonly orderBy?: OrderBy<E["fields"]>;
  /** Defaults to 50. */
  readonly pageSize?: number;
}

export interface TreeOptions<E extends Entity = Entity> extends ListOptions {
  /** A reference from the entity to itself. */
  readonly parent: NameIn<E>;
}

type Declared<Kind extends string, Options> = Options &
  Declaration & { readonly kind: Kind; readonly label: string };

export type TableView = Declared<"table", TableOptions & { readonly entity: Entity }>;
export type TreeView = Declared<"tree", TreeOptions & { readonly entity: Entity }>;
export type FormView = Declared<"form", { readonly entity: Entity }>;
export type ActionsView = Declared<"actions", { readonly actions: readonly Action[] }>;

/** A tab of an app. */
export type AppView = TableView | TreeView | FormView | ActionsView;

/** An entity's entries as a table. */
export function tableView<E extends Entity>(entity: E, options: TableOptions<NoInfer<E>> = {}): TableView {
  const own = { key: entity.key, label: entity.pluralLabel, place: placeOfCall(tableView) };
  return { ...own, ...(options as TableOptions), kind: "table", entity };
}

/** An entity's entries as a tree, in which dragging changes the parent field. */
export function treeView<E extends Entity>(entity: E, options: TreeOptions<NoInfer<E>>): TreeView {
  const own = { key: `${entity.key}-tree`, label: entity.pluralLabel, place: placeOfCall(treeView) };
  return { ...own, ...options, kind: "tree", entity };
}

/** The form of a singleton. */
export function formView(entity: Entity, options: ViewOptions = {}): FormView {
  return {
    key: entity.key,
    label: entity.label,
    ...options,
    kind: "form",
    entity,
    place: placeOfCall(formView),
  };
}

/** Actions that have no entity. */
export function actionsView(actions: readonly Action[], options: ViewOptions = {}): ActionsView {
  return {
    key: "actions",
    label: "Actions",
    ...options,
    kind: "actions",
    actions,
    place: placeOfCall(actionsView),
  };
}

export interface AppOptions {
  readonly label: string;
  /** One from `footlight/icons`, or any component that draws an SVG. */
  readonly icon?: ComponentType | undefined;
  readonly views: readonly AppView[];
}

/** What `defineApp` returns. */
export interface App extends Declaration, AppOptions {}

/** Declares an entry in the admin's menu. An entity that no app shows gets an app of its own. */
export function defineApp(key: string, options: AppOptions): App {
  return { ...options, key, place: placeOfCall(defineApp) };
}

export function appFor(entity: Entity): App {
  const { key, place, pluralLabel: label, icon } = entity;
  return {
    key,
    place,
    label,
    icon,
    views: [{ ...(entity.singleton ? formView : tableView)(entity), place }],
  };
}

export function actionsIn(view: AppView): readonly Action[] {
  return view.kind === "form" ? [] : (view.actions ?? []);
}

export function shows(view: AppView, type: string): boolean {
  return view.kind !== "actions" && view.entity.key === type;
}
