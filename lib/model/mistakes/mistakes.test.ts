import { defineComponent, defineEntity, defineLayout, defineListener, field } from "footlight";
import { expect, test } from "vitest";
import { article, modelWith, note, view } from "../../../test/model";

const layout = (options) => ({
  layouts: [article, defineLayout("extra", { label: "Extra", sections: {}, view, ...options })],
});
const component = (key, fields) => ({
  components: [note, defineComponent(key, { label: "Extra", fields, view })],
});

test.each([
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
  expect(() => modelWith(declarations)).toThrow(/^lib\/model\/mistakes\.test\.ts:\d+: /);
});

test("a site needs a layout", () => {
  expect(() => modelWith({ layouts: [] })).toThrow("declare no layout");
});
