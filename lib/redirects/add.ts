import { z } from "zod";
import { lock } from "#db/database";
import { permit } from "#lib/access/permit";
import { createFinished } from "#lib/content/create";
import { findHead } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { defineOperation } from "#lib/operations/operation";
import { Refusal, refuseInput } from "#lib/operations/refusal";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { isSameJson } from "#lib/content/canonical-json";
import { findRedirects, hasRedirects, REDIRECT } from "./follow";

/** Stores a finished redirect, and publishes it if the actor may. Sent again with the same id, it makes no second one. */
export const addRedirect = defineOperation({
  input: z.object({ id: entryId, data: z.record(z.string(), z.unknown()) }),
  permission: "create",
  async run({ id, data }, context): Promise<{ title: string; isPublished: boolean }> {
    const { db, model } = context;
    if (!hasRedirects(model)) throw new Refusal("not-found", "This site has no redirects.");
    await lock(db, `new-redirect:${id}`);
    const earlier = await findHead(db, DRAFT, id);
    if (earlier) {
      await permit(context, "read", [id]);
      if (earlier.type !== REDIRECT || !isSameJson(earlier.data.to, data.to))
        throw new Refusal(
          "conflict",
          "This redirect has been saved already. To change it, open it under Redirects.",
        );
    }
    const draft = earlier ?? (await createFinished(context, { id, type: REDIRECT, data }));
    const isPublished = (await findHead(db, LIVE, id)) !== undefined;
    if (!isPublished) {
      // The report lists an address until its redirect is published, which invites a second draft.
      const alike = await findRedirects({ ...context, stage: DRAFT }, [String(draft.data.from)]);
      if (alike.some((one) => one.id !== id && (one.data.website ?? null) === (draft.data.website ?? null)))
        refuseInput(
          "from",
          "A redirect from this address is waiting to be published. It is under Redirects.",
        );
    }
    return { title: draft.title, isPublished };
  },
});
