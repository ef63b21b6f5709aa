import { readFileSync } from "node:fs";
import { DUTIES, VERBS } from "#lib/access/grants";
import { DOWNLOADS, UPLOADS } from "#lib/assets/http/routes";
import {
  ATTACHMENTS_PATH,
  EXPORTS_PATH,
  FILES_PATH,
  ORIGINALS_PATH,
  THUMBNAILS_PATH,
  UPLOAD_PATH,
  IMPORT_PATH,
  IMPORT_REPORTS_PATH,
  SPREADSHEETS_PATH,
} from "#lib/assets/urls";
import { API_ROUTES } from "#lib/server/api-routes";
import { ACCOUNT_PAGES } from "#lib/users/urls";
import { SCREENS } from "../components/admin/shell/screens";
import { addUser, signInAs } from "./support/accounts";
import { ACTIONS } from "./support/actions";
import { expect, test } from "./support/test";

const manifest = (name) => JSON.parse(readFileSync(`.next/server/${name}-manifest.json`, "utf8"));

/** Each route of the build. Those that are not public are tried below, through their tables. */
const ROUTES = {
  "/(site)/[[...path]]/page": "public",
  "/_global-error/page": "public",
  "/_not-found/page": "public",
  "/(site)/admin/preview/[...path]/page": "read",
  "/admin/[[...screen]]/page": SCREENS,
  "/api/[...route]/route": API_ROUTES,
};

const FILE_ROUTES = {
  [FILES_PATH]: "public",
  [THUMBNAILS_PATH]: "read",
  [ORIGINALS_PATH]: "read",
  [ATTACHMENTS_PATH]: "manage-submissions",
  [EXPORTS_PATH]: "manage-submissions",
  [SPREADSHEETS_PATH]: "read",
  [IMPORT_REPORTS_PATH]: "edit create",
  [UPLOAD_PATH]: "edit create",
  [IMPORT_PATH]: "edit create",
};

test("every server action and route is declared, and refuses whoever lacks its permission", async ({
  playwright,
  baseURL,
  admin,
  desk,
  server,
}) => {
  const [anonymous, member, author] = await Promise.all(
    [1, 2, 3].map(() => playwright.request.newContext({ baseURL })),
  );
  await signInAs(member, await addUser(desk, "members", "Mia", "patron"));
  await signInAs(author, await addUser(desk, "admin", "Wes", "writer"));
  /** The member's role gets every permission, and the author's all but these. */
  async function withhold(permissions) {
    const grants = (kept) => [...VERBS, ...DUTIES].filter(kept).map((name) => `*:${name}`);
    const update = "update footlight.roles set grants = $2 where id = $1";
    await server.pool.query(update, ["members:patron", grants(() => true)]);
    await server.pool.query(update, [
      "admin:writer",
      grants((name) => ![permissions].flat().join(" ").split(" ").includes(name)),
    ]);
  }
  const forEach = (ask) => Promise.all([anonymous, member, author].map(ask));
  const outcomeOf = async (client, path, method = "GET") => {
    const response = await client.fetch(path, {
      method,
      maxRedirects: 0,
      ...(method === "POST" && { form: { name: "x" } }),
    });
    return response.headers().location?.split("?")[0] ?? response.status();
  };

  await test.step("server actions", async () => {
    const built = Object.entries(manifest("server-reference").node);
    const declared = Object.entries(ACTIONS).flatMap(([permission, names]) =>
      names.split(/\s+/).map((name) => [`${name}Action`, permission]),
    );
    expect(built.map(([, { exportedName }]) => exportedName).sort()).toEqual(
      declared.map(([name]) => name).sort(),
    );
    for (const [name, permission] of declared.filter(([, needed]) => needed !== "public")) {
      const [id] = built.find(([, { exportedName }]) => exportedName === name);
      const path = name === "renderCanvasAction" ? `/admin/preview/${desk.home}` : "/admin/sign-in";
      const codeFor = async (client) =>
        (await (await client.post(path, { headers: { "next-action": id }, data: "[{}]" })).text()).match(
          /"ok":(?:false,"code":"([\w-]+)"|true)/,
        )[1];
      await withhold(permission);
      expect(await forEach(codeFor), name).toEqual(["unauthenticated", "unauthenticated", "forbidden"]);
      expect([undefined, "invalid"], `${name}, as an administrator`).toContain(await codeFor(admin.request));
    }
  });

  await test.step("screens and previews", async () => {
    expect(Object.keys(manifest("app-paths")).sort()).toEqual(Object.keys(ROUTES).sort());
    for (const [route, permission] of [...Object.entries(SCREENS), ["preview/*", "read"]]) {
      const path = `/admin/${route.replaceAll("*", desk.home)}`.replace(/\/$/, "");
      await withhold(permission);
      const forAuthor = permission === "author" ? 200 : 403;
      expect(await forEach((client) => outcomeOf(client, path)), path).toEqual([
        "/admin/sign-in",
        "/admin/sign-in",
        forAuthor,
      ]);
    }
  });

  await test.step("routes below /api", async () => {
    expect(Object.entries(API_ROUTES).filter(([, permission]) => permission !== "public")).toEqual([]);
  });

  await test.step("files", async () => {
    expect(Object.keys({ ...DOWNLOADS, ...UPLOADS })).toEqual(Object.keys(FILE_ROUTES));
    for (const [start, permission] of Object.entries(FILE_ROUTES).filter(
      ([, needed]) => needed !== "public",
    )) {
      const [path, method] =
        start in UPLOADS
          ? [`${start}?name=a.txt&type=post`, "PUT"]
          : [`${start}/${await desk.idOf("The stage")}/small`];
      await withhold(permission);
      expect(await forEach((client) => outcomeOf(client, path, method)), path).toEqual([401, 401, 403]);
    }
  });

  await test.step("ready pages, which are for the users of their own area", async () => {
    for (const [page] of Object.entries(ACCOUNT_PAGES).filter(([, permission]) => permission !== "public")) {
      for (const method of ["GET", "POST"]) {
        for (const client of [anonymous, author])
          expect(await outcomeOf(client, `/members/${page}`, method), page).toBe("/members/sign-in");
        if (page === "delete-account") continue;
        for (const client of [anonymous, member])
          expect(await outcomeOf(client, `/admin/${page}`, method), page).toBe("/admin/sign-in");
      }
    }
  });
});
