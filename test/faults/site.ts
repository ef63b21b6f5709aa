import { defineArea, defineEntity, defineLayout, defineModule, defineSite, field } from "footlight";

/** Each release gives all tiles the same round, so a reader who sees two rounds sees half a release. */
export const tile = defineEntity("tile", {
  fields: { title: field.text(), round: field.integer(), filler: field.text() },
});

export const message = defineEntity("message", {
  direction: "to-author",
  fields: { title: field.text({ required: true }) },
});

/** Each server writes a field of its own. */
export const board = defineEntity("board", {
  direction: "both-ways",
  fields: { title: field.text(), author: field.integer(), a: field.integer(), b: field.integer() },
});

const plain = defineLayout("plain", {
  label: "Plain",
  sections: {},
  view: async () => ({ default: () => null }),
});

export const club = defineArea("club", { roles: { member: {} }, registration: { role: "member" } });

export default defineSite({
  modules: [defineModule("faults", { entities: [tile, message, board], areas: [club], layouts: [plain] })],
});
