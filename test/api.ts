import { defineEntity, field } from "footlight";
import { saveRole } from "#lib/access/edit-roles";
import { createToken } from "#lib/api/tokens";
import { serveFront } from "./front";
import { deskWith } from "./model";

/** The API on loopback. `call` sends an administrator's token unless it is given another, or null. */
export async function openApi(caller, opened = []) {
  const { origin, visitor } = await serveFront(caller.pool, caller);
  await saveRole(caller, {
    id: "visitors:anonymous",
    name: "Anonymous",
    grants: ["*:read", ...opened.map((key) => `${key}:read-api`)],
  });
  const own = await createToken(caller, { name: "Tests" });
  async function call(path, { token = own, method = "GET", body, headers } = {}) {
    const response = await visitor(`/api/v1/${path}`, {
      method,
      body: body instanceof FormData || typeof body === "string" ? body : JSON.stringify(body),
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
    });
    const text = await response.text();
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      text,
      body: text && JSON.parse(text),
    };
  }
  return {
    ...{ origin, call, token: own },
    anonymous: (path, options?) => call(path, { ...options, token: null }),
    post: (path, body, options?) => call(path, { ...options, body, method: "POST" }),
  };
}

export const person = defineEntity("person", {
  fields: {
    name: field.text({ required: true }),
    email: field.email(),
    salary: field.decimal(),
    born: field.date(),
    boss: field.reference("person"),
  },
});
export const story = defineEntity("story", {
  fields: {
    title: field.text(),
    by: field.reference(person),
    isLong: field.switch(),
    rest: field.text({ showIf: { field: "isLong" } }),
  },
});

/** The API of a small site. Anonymous callers may read its stories, and not its people. */
export async function openStories(author, more = {}) {
  const desk = deskWith(author, { entities: [person, story] });
  return { desk, ...(await openApi({ ...desk.caller, ...more }, ["story", "page", "website", "asset"])) };
}
