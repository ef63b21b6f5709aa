import { defineEntity, field } from "footlight";
import { expect } from "vitest";
import { restrict } from "#lib/access/restrict";
import { restoreRevision } from "#lib/history/restore-revision";
import { test } from "../../test/database-test";
import { deskWith } from "../../test/model";
import { png } from "../../test/pictures";
import { checkReplacement } from "./replace-file";

const show = defineEntity("show", {
  fields: {
    title: field.text(),
    script: field.file({ accept: ["application/pdf"] }),
    body: field.richText(),
  },
});

const PDF = "%PDF-1.4\n%%EOF\n";
const bodyWith = (node) => ({ type: "doc", content: [node] });

async function library(author) {
  const desk = deskWith(author, { entities: [show] });
  const fileOf = async (name, content) => (await desk.draft(await desk.upload(name, content))).data.file;
  return { desk, pdf: await fileOf("new.pdf", PDF), picture: await fileOf("new.png", await png()) };
}

test("a file in a field for PDFs can be replaced by a PDF, and not by a picture", async ({ author }) => {
  const { desk, pdf, picture } = await library(author);
  const script = await desk.upload("old.pdf", PDF);
  await desk.add("show", { title: "Gala", script });
  const message = `"new.png" can't replace this file. It is used in "Gala" (Script), which takes only PDF files.`;
  await expect(checkReplacement(desk.caller, script, picture)).rejects.toThrow(message);
  await expect(desk.edit(script, { file: picture })).rejects.toThrow(message);
  await desk.edit(script, { file: pdf });
  expect((await desk.draft(script)).data.file).toEqual(pdf);
});

test("a use that is only in a published version counts too", async ({ author }) => {
  const { desk, picture } = await library(author);
  const script = await desk.upload("old.pdf", PDF);
  const gala = await desk.add("show", { title: "Gala", script });
  await desk.publish(script);
  await desk.publish(gala);
  await desk.edit(gala, { script: null });
  await expect(desk.edit(script, { file: picture })).rejects.toThrow('the published version of "Gala"');
});

test("a picture that rich text shows stays a picture, and a file that it links to can be anything", async ({
  author,
}) => {
  const { desk, pdf } = await library(author);
  const [shown, linked] = [await desk.upload("a.png", await png()), await desk.upload("b.png", await png())];
  const link = { type: "text", text: "Plan", marks: [{ type: "link", attrs: { entry: linked } }] };
  await desk.add("show", { title: "Gala", body: bodyWith({ type: "image", attrs: { asset: shown } }) });
  await desk.add("show", { title: "Fair", body: bodyWith({ type: "paragraph", content: [link] }) });
  await expect(desk.edit(shown, { file: pdf })).rejects.toThrow("which takes only images");
  await desk.edit(linked, { file: pdf });
  expect((await desk.draft(linked)).data.file).toEqual(pdf);
});

test("a picture can become a PDF for a field that takes those, and History can't turn it back", async ({
  author,
}) => {
  const { desk, pdf } = await library(author);
  const id = await desk.upload("wrong.png", await png());
  const { revision } = await desk.draft(id);
  await desk.add("show", { title: "Gala", script: id });
  await desk.edit(id, { file: pdf });
  const baseRevision = (await desk.draft(id)).revision;
  await expect(restoreRevision(desk.caller, { id, revision, baseRevision })).rejects.toThrow(
    "only PDF files",
  );
});

test("the refusal does not name an entry that the author may not see", async ({ author }) => {
  const { desk, picture } = await library(author);
  const script = await desk.upload("old.pdf", PDF);
  await restrict(desk.caller, { id: await desk.add("show", { title: "Secret", script }), readers: [] });
  const actor = { ...author.actor, roles: ["admin:staff"], grants: ["*:read", "*:edit"] };
  await expect(checkReplacement({ ...desk.caller, actor }, script, picture)).rejects.toThrow(
    "It is used in an entry that you can't see, which takes only PDF files.",
  );
});
