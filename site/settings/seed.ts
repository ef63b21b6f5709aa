import { defineSeed, type ItemStored } from "footlight";
import { settings, type menuItem } from "./entity";

type Item = ItemStored<typeof menuItem>;

export const firstSettings = defineSeed("settings", async ({ id, entity }) => {
  const to = (page: string, label: string, items: Item[] = []): Item => ({
    label,
    link: { entry: id(page) },
    items,
  });
  await entity(settings, {
    menu: [
      {
        label: "Come",
        items: [to("shows", "This season"), to("visit", "Your visit", [to("access", "Getting in")])],
      },
      { label: "Read", items: [to("about", "Our story"), to("blog", "From the blog")] },
    ],
    profiles: [
      { type: "mastodon", handle: "@playhouse@social.example" },
      { type: "newsletter", title: "The monthly letter", subscribeAt: "letter@example.org" },
    ],
  });
});
