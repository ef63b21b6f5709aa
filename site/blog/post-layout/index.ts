import { defineDetailLayout } from "footlight";
import { footer } from "../../frame/sections";
import { post } from "../entities";

export const postLayout = defineDetailLayout("post", {
  label: "Blog post",
  description: "The template for posts, which get their addresses below its parent.",
  entity: post,
  route: "{slug}",
  sections: {
    below: {
      label: "Below the text",
      perEntry: true,
      allow: ["text", "callout", "card", "carousel", "people", "album"],
    },
    sidebar: { allow: ["text", "callout", "card"], max: 3 },
    footer,
  },
  map: ({ props }) => ({
    props,
    meta: {
      description: props.summary,
      properties: { "og:type": "article", "article:published_time": props.date },
    },
  }),
  styles: ["../../frame/frame.css", "../../layouts/standard/standard.css"],
  view: () => import("./view"),
});
