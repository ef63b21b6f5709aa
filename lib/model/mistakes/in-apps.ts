import { findColumn } from "#lib/queries/columns";
import { orderOf } from "#lib/queries/order";
import { conditionOf } from "#lib/queries/where";
import { actionsIn, type AppView, type TableView } from "../app";
import { isOwned, type EntryType } from "../entry-type";
import type { Model } from "../model";
import { inParentField } from "./in-fields";
import { failureOf, when } from "./names";

export function inView(view: AppView, model: Model): string[] {
  const key = view.kind === "actions" ? undefined : view.entity.key;
  const strays = actionsIn(view)
    .filter(({ entity }) => entity && entity.key !== key)
    .map(
      (action) => `The action "${action.key}" is for "${action.entity?.key}", which this view does not show.`,
    );
  if (view.kind === "actions") return strays;
  const type = model.types.get(view.entity.key);
  if (!type) return [`It shows the entity "${key}", which no module lists.`];
  return [
    ...strays,
    ...when(view.kind === "form" && !view.entity.singleton, "A form view needs a singleton."),
    ...when(view.kind !== "form" && view.entity.singleton, "A singleton needs a form view."),
    ...when(isOwned(type), `"${key}" is managed in the child list of "${type.parents[0]}".`),
    ...(view.kind === "tree" ? inParentField(type, view.parent) : []),
    ...(view.kind === "table" ? inTable(view, type, model) : []),
  ];
}

function inTable(view: TableView, type: EntryType, model: Model): string[] {
  const { columns = [], filters = [], where, orderBy, pageSize = 1 } = view;
  const paths = columns.flatMap((column) =>
    typeof column === "string" ? column : "field" in column ? column.field : [],
  );
  return [
    ...paths.flatMap((path) => failureOf(() => findColumn(model, type, path))),
    ...filters.flatMap((name) =>
      when(!type.fields[name]?.type.column, `There is no field "${name}" to filter by.`),
    ),
    ...failureOf(() => [conditionOf(type, where), orderOf(model, type, orderBy)]),
    ...when(!Number.isInteger(pageSize) || pageSize < 1 || pageSize > 200, "pageSize must be from 1 to 200."),
  ];
}
