import {
  defineApp,
  defineArea,
  defineComponent,
  defineDetailLayout,
  defineEntity,
  defineLayout,
  defineListener,
  field,
  tableView,
  treeView,
} from "footlight";
import { expect, test } from "vitest";
import { article, modelWith, note, view } from "../../../test/model";

const layout = (options) => ({
  layouts: [article, defineLayout("extra", { label: "Extra", sections: {}, view, ...options })],
});
const component = (key, fields) => ({
  components: [note, defineComponent(key, { label: "Extra", fields, view })],
});

const entity = (fields, more = {}) => ({ entities: [defineEntity("room", { fields, ...more })] });
const area = (options) => ({ areas: [defineArea("club", options)] });
const room = defineEntity("room", { fields: { name: field.text() } });
const app = (shown) => ({ entities: [room], apps: [defineApp("plan", { label: "Plan", views: [shown] })] });

test.each([
  [
    area({ registration: { role: "guest" } }),
    /Registration gives the role "guest", which it does not declare/,
  ],
  [area({ roles: { a: { grants: ["rom:read"] } } }), /role "a": It can't have the permission "rom:read"/],
  [area({ roles: { a: { grants: ["*:manage-users"] } } }), /It can't have the permission "\*:manage-users"/],
  [area({ passwords: false }), /Without passwords, it needs a provider/],
  [area({ path: "/admin" }), /The path \/admin is taken/],
  [area({ section: "nave" }), /The layout "article" has no section "nave"/],
  [area({ profile: { photo: field.image() } }), /field "photo": A profile holds text/],
  [area({ passwordPolicy: { minLength: 5 } }), /The lengths must be whole numbers from 6 to 2048/],
  [area({ passwordPolicy: { maxLength: 2049 } }), /The lengths must be whole numbers from 6 to 2048/],
  [area({ recovery: { expirySeconds: NaN } }), /Expiries and limits take whole numbers/],
  [entity({ next: field.reference("rom") }), /It leads to the type "rom", which no module lists\./],
  [entity({ a: field.text({ showIf: { field: "b" } }) }), /There is no field "b" beside it\./],
  [entity({ a: field.text({ showIf: { field: "a" } }) }), /Its showIf leads back to itself\./],
  [
    entity({ a: field.text({ renamedFrom: "b" }), b: field.text() }),
    /renamed from "b", which is still in use/,
  ],
  [entity({ a: field.richText({ unique: true }) }), /A rich-text field can't be unique\./],
  [entity({ a: field.dateTime({ timeZone: "Mars" }) }), /"Mars" is not a time zone/],
  [
    entity({ a: field.reference("room", { required: true, onDelete: "clear" }) }),
    /would leave this required/,
  ],
  [entity({ a: field.children("room") }), /"room" would own itself\./],
  [entity({ a: field.inverse("room", "b") }), /"room" has no reference "b" to this entity\./],
  [entity({ a: field.collection("self") }), /"self" works only in a nested model\./],
  [entity({}, { orderBy: "size" }), /"room" has no field "size"\./],
  [app(tableView(room, { columns: ["name.first"] })), /"name.first" is not a reference of "room"/],
  [app(treeView(room, { parent: "name" })), /A tree needs a single reference from "room" to itself/],
  [
    {
      entities: [room],
      layouts: [article, defineDetailLayout("one", { label: "One", entity: room, sections: {}, view })],
    },
    /Its route needs slug: { unique: true } on "room"\./,
  ],
  [component("note"), /component "note": The key is already used at test\/model\.ts:\d+\.$/],
  [component("two words"), /The key must start with a letter/],
  [component("extra", { key: field.text() }), /field "key": This name is reserved\./],
  [
    component("extra", { size: field.select({ options: ["s", "s"] }) }),
    /field "size": The option "s" is listed twice\./,
  ],
  [
    component("extra", { size: field.select({ options: ["s"], default: "m" }) }),
    /field "size": The default is not valid\./,
  ],
  [component("extra", { body: field.richText({ toolbar: "huge" }) }), /There is no toolbar preset "huge"\./],
  [
    layout({ sections: { main: { allow: ["heor"] } } }),
    /section "main": It allows the component "heor", which no module lists\./,
  ],
  [layout({ sections: { main: { min: 2, max: 1 } } }), /min \(2\) is above max \(1\)\./],
  [
    layout({ fields: { lead: field.switch() } }),
    /The layout "article" has a field of this name and another type\./,
  ],
  [{ entities: [defineEntity("page", { label: "Page", fields: {} })] }, /A built-in type has this key\./],
  [
    { listeners: [defineListener("l", { on: ["published"], types: ["post"], run() {} })] },
    /the type "post", which no module lists/,
  ],
])("mistake %# is reported with its file and line", (declarations, reason) => {
  expect(() => modelWith(declarations)).toThrow(reason);
  expect(() => modelWith(declarations)).toThrow(/^lib\/model\/mistakes\/mistakes\.test\.ts:\d+: /);
});

test("a site needs a layout", () => {
  expect(() => modelWith({ layouts: [] })).toThrow("declare no layout");
});
