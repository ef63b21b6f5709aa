import { visit } from "#lib/pages/visit";
import { importWordPress } from "#lib/transfer/wordpress/import-wordpress";
import { test as base } from "./imports";

/** A test on a website that has only a blog. */
export const test = base.extend({
  async load({ site, file }, provide) {
    const home = await site.website();
    await site.page(await site.page(home, "Blog"), "Post", { layout: "post" });
    await site.publishAll(home);
    await provide(
      async (content, { caller = site.caller, isDryRun = false, onProgress, uploads, ...options } = {}) =>
        importWordPress(caller, {
          path: await file(content),
          isDryRun,
          onProgress,
          uploads,
          options: { media: false, ...options },
        }),
    );
  },
  /** What a visitor gets: the address of a redirect, or a status. */
  answer: ({ site }, provide) =>
    provide(async (path) => {
      const { status, location } = await visit(
        { ...site.caller, stage: "live" },
        new URL(path, "https://any.test"),
      );
      return location ?? status;
    }),
});
