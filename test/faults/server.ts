// One process of the fault test: Footlight's store, front, couriers and reception, with a few commands in place of Next.js.
import { json } from "node:stream/consumers";
import { content, transaction } from "footlight";
import { Follower } from "#lib/cache/follower";
import { create } from "#lib/content/create";
import { deleteEntries } from "#lib/content/delete";
import { buildModel } from "#lib/model/model";
import { currentScope, inScope } from "#lib/operations/scope";
import { isInstance } from "#lib/publishing/stages";
import { runCouriers } from "#lib/replication/author/couriers";
import { Reception } from "#lib/replication/instance/reception";
import { front } from "#lib/server/front";
import { listen } from "#lib/server/listen";
import { openStore, prepareContent } from "#lib/server/open";
import { readSettings } from "#lib/server/settings";
import { register } from "#lib/users/register";
import { deskFor } from "../desk";
import site, { board, message, tile } from "./site";

const COMMANDS = {
  async setUp({ tiles }) {
    const home = await deskFor(currentScope()).website();
    const ids = [];
    for (let index = 0; index < tiles; index++)
      ids.push((await content.create(tile, { title: `Tile ${index}`, round: 0 })).id);
    await content.publish([home, ...ids]);
    return { home, board: (await content.create(board, { title: "Board" })).id };
  },
  release: ({ round, bytes }) =>
    transaction(async () => {
      const { items } = await content.list(tile, { stage: "draft" });
      for (const { id } of items) await content.update(tile, id, { round, filler: "x".repeat(bytes) });
      await content.publish(items.map(({ id }) => id));
    }),
  addPage: ({ id, parent }) =>
    transaction(async () =>
      content.publish((await create(currentScope(), { id, parent, type: "page", data: { title: id } })).id),
    ),
  movePage: ({ id, parent }) =>
    transaction(async () => content.publish((await deskFor(currentScope()).move(id, parent)).id)),
  deletePage: ({ id }) => deleteEntries(currentScope(), { ids: [id] }),
  addFile: async ({ text, times }) =>
    content.publish(await deskFor(currentScope()).upload("notes.txt", text.repeat(times))),
  send: ({ title }) => content.create(message, { title }),
  mark: ({ id, name, value }) => content.update(board, id, { [name]: value }),
  register: ({ email }) =>
    register(currentScope(), { area: "club", name: "A member", email, password: "a long way from the quay" }),
  read: async () => (await content.list(tile)).items.map(({ data }) => data.round),
};

const settings = readSettings({ dataDir: process.argv[2] }, process.env);
const listening = await listen(settings);
const { pool, caller, sending } = await openStore(settings, buildModel(site), listening.localOrigin);
await prepareContent({ ...settings, projectDir: import.meta.dirname }, pool, caller);
const reception = isInstance(caller)
  ? new Reception(() => caller, { secrets: settings.replicationSecrets })
  : undefined;
runCouriers(caller, sending);

listening.serve(
  front(
    {
      ...caller,
      reception,
      follower: new Follower(caller.pool, caller.log),
      cdnSeconds: 0,
      basePath: "",
      addressOf: settings.addressOf,
    },
    async (request, response) => {
      const scope = { ...caller, secret: reception?.secret ?? caller.secret, stage: "live" };
      const input = await json(request);
      await inScope(scope, () => COMMANDS[request.url.slice(1)](input)).then(
        (result) => response.end(JSON.stringify(result ?? null)),
        (error) => response.writeHead(error.name === "Refusal" ? 409 : 500).end(String(error.cause ?? error)),
      );
    },
  ),
);
process.send("ready");
process.on("disconnect", () => process.exit());
