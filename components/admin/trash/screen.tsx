import type { ReactNode } from "react";
import { z } from "zod";
import { listTrash } from "#lib/content/trash";
import type { AuthorCaller } from "#lib/users/require-author";
import { TrashList } from "../lazy";
import { AuthorScreen, type Query } from "../shell/author-screen";

const PER_PAGE = 50;

export async function trashScreen(caller: AuthorCaller, query: Query): Promise<ReactNode> {
  const page = z.coerce.number().int().min(1).max(1_000_000).catch(1).parse(query.page);
  const items = await listTrash(caller, { offset: (page - 1) * PER_PAGE, limit: PER_PAGE + 1 });
  return (
    <AuthorScreen caller={caller}>
      <TrashList items={items.slice(0, PER_PAGE)} page={page} hasMore={items.length > PER_PAGE} />
    </AuthorScreen>
  );
}
