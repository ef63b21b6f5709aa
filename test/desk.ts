import { create } from "#lib/content/create";
import { findHead, getDraft } from "#lib/content/heads";
import { move } from "#lib/content/move";
import { save } from "#lib/content/save";
import { publish } from "#lib/publishing/publish";

/** The operations that tests use most, each based on the newest revision. */
export function deskFor(caller) {
  const draft = (id) => getDraft(caller.db, id);
  const based = async (id) => ({ id, baseRevision: (await draft(id)).revision });
  return {
    caller,
    draft,
    based,
    live: (id) => findHead(caller.db, "live", id),
    async website(title = "Home", data = {}) {
      return (await create(caller, { type: "website", data: { title, domains: ["*"], ...data } })).id;
    },
    async page(parent, title, data = {}, slug?) {
      return (await create(caller, { type: "page", parent, slug, data: { title, ...data } })).id;
    },
    async edit(id, data, options = {}) {
      return save(caller, { ...(await based(id)), data: { ...(await draft(id)).data, ...data }, ...options });
    },
    move: async (id, parent, position?) => move(caller, { ...(await based(id)), parent, position }),
    publish: (...ids) => publish(caller, { ids }),
    publishAll: (...ids) => publish(caller, { ids, subtree: true }),
  };
}
