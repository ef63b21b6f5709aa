import { content } from "footlight";
import type { ReactNode } from "react";
import { employee } from "../../company/employee";
import { Portrait } from "../../components/portrait";
import { words } from "../../frame/words";

/** Who wrote a post. With the id of an employee, it shows their photo too. */
export async function Writer({ name, id }: { name: string; id: string | undefined }): Promise<ReactNode> {
  // One list serves all posts, so the cache keeps it and a post needs no query of its own.
  const staff = id ? (await content.list(employee, { limit: 200 })).items : [];
  const person = id ? (staff.find((one) => one.id === id) ?? (await content.get(employee, id))) : null;
  return (
    <p className="writer">
      <Portrait photo={person?.props.photo ?? null} size={48} />
      <em>
        {words().by} {name}
      </em>
    </p>
  );
}
