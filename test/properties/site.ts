import { richTextFromHtml } from "footlight";
import { alignRoles } from "#lib/access/roles";
import { test as base } from "../imports";
import { deskFor } from "../desk";
import { ada } from "../authors";

/** A little of each kind of content under the example site's declarations, all published, with an administrator's desk. */
export const test = base.extend({
  async filled({ site }, provide) {
    await alignRoles(site.caller);
    const home = await site.website();
    const [blog, about] = [await site.page(home, "Blog"), await site.page(home, "Über uns", {}, "über-uns")];
    await site.page(blog, "Post", { layout: "post" });
    const body = richTextFromHtml(`<h2>Bread</h2><ul><li><a href="entry:${about}">Rye</a></ul>`);
    const questions = [
      { id: "name", type: "question-text", label: "Name", isRequired: true },
      { id: "sum", type: "question-number", label: "Sum" },
      { id: "day", type: "question-date", label: "Day" },
      { id: "file", type: "question-file", label: "File" },
    ];
    const ids = {
      post: await site.add("post", { title: "First", date: "2024-03-14", body }),
      employee: await site.add("employee", { firstName: "Ann", lastName: "Lee", salary: 1250 }),
      form: await site.add("form", { title: "Contact", questions }),
      asset: await site.upload("notes.txt", "The notes"),
    };
    await site.publishAll(home, ...Object.values(ids));
    await site.add("redirect", { from: "/old?p=12", to: { entry: about } });
    await provide({ ...ids, home, blog, about, body, desk: deskFor({ ...site.caller, actor: ada }) });
  },
});

/** What a caller has logged as an error. */
export const errorsOf = ({ logged }) => logged.filter((line) => JSON.parse(line).level >= 50);
