import type { ReactNode } from "react";
import type { Table } from "#lib/apps/table";
import { FieldsForm } from "../../fields/fields-form";
import { fieldsFrom } from "../../fields/registry";
import type { TableQuery } from "./use-table-query";

export function Filters({ table, query }: { table: Table; query: TableQuery }): ReactNode {
  return (
    <FieldsForm
      fields={fieldsFrom(table.filterFields)}
      path={[]}
      values={query.filters}
      problems={[]}
      onChange={(name, value) => query.narrow({ filters: { ...query.filters, [name]: value } })}
    />
  );
}
