import { type Block, defineWordPressImport, mapTo, type WordPressPart } from "footlight";
import { category, post, tag } from "./blog/entities";
import { album } from "./components/album";
import { text } from "./components/text";
import { standard } from "./layouts/standard";
import { menu } from "./menus/entity";

const blockOf = (part: WordPressPart): Block =>
  part.kind === "text"
    ? { id: part.id, type: text.key, fields: { body: part.body } }
    : { id: part.id, type: album.key, fields: { pictures: part.pictures } };

export const wordpress = defineWordPressImport({
  page: (item) => ({
    layout: standard,
    fields: { lead: item.excerpt, picture: item.picture },
    sections: { main: item.parts().map(blockOf) },
  }),
  types: {
    post: mapTo(post, (item) => {
      const [parts, [first = null, ...moreCategories]] = [item.parts(), item.terms("category")];
      // The text up to the first gallery is the post's own, and the rest stands below it.
      const opening = parts[0]?.kind === "text" ? parts[0] : undefined;
      return {
        ...{
          title: item.title,
          summary: item.excerpt,
          date: item.date,
          byline: item.author,
          picture: item.picture,
        },
        ...{ category: first, moreCategories, tags: item.terms("post_tag") },
        body: opening?.body,
        sections: { below: parts.filter((part) => part !== opening).map(blockOf) },
      };
    }),
  },
  taxonomies: {
    category: mapTo(category, ({ name, description, parent }) => ({
      title: name,
      description,
      above: parent,
    })),
    post_tag: mapTo(tag, ({ name, description }) => ({ title: name, description })),
  },
  menu: mapTo(menu, ({ name, items }) => ({ title: name, items })),
});
