import { employeeAt } from "../../content/employees";
import type { Workspace } from "../../rig/workspace";
import { idOf } from "./documents";

const BATCH = 20_000;
const COLUMNS = "first_name last_name email job_title start_date salary manager_id".split(" ");

/** Writes the rows that publishing each employee would: one in the collection's table, and one version. */
export async function seedEmployees(workspace: Workspace, database: string, count: number): Promise<void> {
  for (let start = 0; start < count; start += BATCH) {
    const rows = Array.from({ length: Math.min(BATCH, count - start) }, (_, index) => {
      const { manager, ...fields } = employeeAt(start + index);
      return { ...fields, id: idOf(start + index), manager: manager === null ? null : idOf(manager) };
    });
    await workspace.query(
      database,
      `insert into employees (id, ${COLUMNS.join()}, _status)
        select *, 'published' from json_to_recordset($1) given (id int, "firstName" text, "lastName" text, email text,
          "jobTitle" text, "startDate" timestamptz, salary numeric, manager int)`,
      [JSON.stringify(rows)],
    );
  }
  const versioned = [...COLUMNS, "created_at", "updated_at"];
  await workspace.query(
    database,
    `insert into _employees_v (parent_id, latest, version__status, ${versioned.map((name) => `version_${name}`).join()})
      select id, true, 'published', ${versioned.join()} from employees order by id`,
  );
  await workspace.query(database, "select setval('employees_id_seq', $1)", [count]);
}
