import { pino } from "pino";
import { databaseOn } from "#db/database";
import { addAsset, uploadFile } from "#lib/assets/add-asset";
import { create } from "#lib/content/create";
import { deleteEntries } from "#lib/content/delete";
import { findHead, getDraft } from "#lib/content/heads";
import { move } from "#lib/content/move";
import { save } from "#lib/content/save";
import { inScope } from "#lib/operations/scope";
import { publish } from "#lib/publishing/publish";
import { ONE_SERVER } from "#lib/publishing/stages";
import { hashPassword } from "#lib/users/passwords";

/** A caller whose log is kept in `logged`. */
export function callerOn(pool, model, actor, media?) {
  const logged = [];
  const log = pino({}, { write: (line) => logged.push(line) });
  return {
    db: databaseOn(pool),
    pool,
    topology: ONE_SERVER,
    ownOrigin: "https://own.test",
    model,
    actor,
    log,
    logged,
    secret: "a secret for tests",
    media,
    root: { origin: "https://any.test", basePath: "" },
  };
}

/** The operations that tests use most, each based on the newest revision. */
export function deskFor(caller) {
  const draft = (id) => getDraft(caller.db, id);
  const based = async (id) => ({ id, baseRevision: (await draft(id)).revision });
  return {
    caller,
    draft,
    based,
    entity: (key) => caller.model.types.get(key).entity,
    live: (id) => findHead(caller.db, "live", id),
    async website(title = "Home", data = {}) {
      return (await create(caller, { type: "website", data: { title, domains: ["*"], ...data } })).id;
    },
    async page(parent, title, data = {}, slug?) {
      return (await create(caller, { type: "page", parent, slug, data: { title, ...data } })).id;
    },
    add: async (type, data = {}, options = {}) => (await create(caller, { type, data, ...options })).id,
    remove: (...ids) => deleteEntries(caller, { ids }),
    /** Runs work as a site's own code, with `content` and `db()`. */
    asCode: (work, stage = "draft") => inScope({ ...caller, stage }, work),
    async edit(id, data, options = {}) {
      return save(caller, { ...(await based(id)), data: { ...(await draft(id)).data, ...data }, ...options });
    },
    move: async (id, parent, position?) => move(caller, { ...(await based(id)), parent, position }),
    upload: async (name, bytes, data = {}) =>
      (await addAsset(caller, { data, file: await uploadFile(caller, { name, body: [Buffer.from(bytes)] }) }))
        .id,
    publish: (...ids) => publish(caller, { ids }),
    publishAll: (...ids) => publish(caller, { ids, subtree: true }),
  };
}

/** Stores an author's account, so that their name shows. */
export async function addAuthor(pool, { id, name, email, roles }, password = "") {
  await pool.query(
    `insert into footlight.users (id, area, name, email, email_key, password_hash, security_stamp, created_at, roles)
     values ($1, 'admin', $2, $3, $3, $4, 'stamp', now(), $5) on conflict do nothing`,
    [id, name, email, password && (await hashPassword(password)), roles],
  );
}
