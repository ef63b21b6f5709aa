import type { ReactNode } from "react";
import { listTrash } from "#lib/content/trash";
import type { AuthorCaller } from "#lib/users/require-author";
import { TrashList } from "../lazy";
import { AuthorScreen, pageIn, type Query } from "../shell/author-screen";
import { TRASH_PATH } from "../shell/paths";

const PER_PAGE = 50;

export async function trashScreen(caller: AuthorCaller, query: Query): Promise<ReactNode> {
  const page = pageIn(query);
  const items = await listTrash(caller, { offset: (page - 1) * PER_PAGE, limit: PER_PAGE + 1 });
  return (
    <AuthorScreen caller={caller} current={TRASH_PATH}>
      <TrashList items={items.slice(0, PER_PAGE)} page={page} hasMore={items.length > PER_PAGE} />
    </AuthorScreen>
  );
}
