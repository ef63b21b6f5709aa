import { defineApp, defineModule, tableView } from "footlight";
import { Newspaper } from "footlight/icons";
import { category, post, tag } from "./entities";
import { postLayout } from "./post-layout";
import { postList } from "./post-list";
import { posts } from "./seed";

const app = defineApp("blog", {
  label: "Blog",
  icon: Newspaper,
  views: [
    tableView(post, { columns: ["category", "author", "date"], filters: ["category", "author", "date"] }),
    tableView(category, { columns: ["slug", "posts"] }),
    tableView(tag, { columns: ["slug", "posts"] }),
  ],
});

export const blog = defineModule("blog", {
  entities: [post, category, tag],
  apps: [app],
  layouts: [postLayout],
  components: [postList],
  seeds: [posts],
});
