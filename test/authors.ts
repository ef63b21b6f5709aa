export const ada = {
  kind: "author",
  area: "admin",
  roles: ["admin:administrator"],
  grants: [],
  id: "0193e2a4-7b10-7000-8000-00000000000a",
  name: "Ada",
  email: "ada@example.org",
};

export const ben = {
  ...ada,
  id: "0193e2a4-7b10-7000-8000-00000000000b",
  name: "Ben",
  email: "ben@example.org",
};

/** A visitor, as the role for anonymous ones is at first. */
export const anonymous = { kind: "anonymous", roles: ["visitors:anonymous"], grants: ["*:read"] };
