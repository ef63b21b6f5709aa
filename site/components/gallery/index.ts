import { defineComponent, field } from "footlight";
import { Images } from "footlight/icons";

export const gallery = defineComponent("gallery", {
  label: "Gallery",
  description: "Pictures in a grid, and files to download.",
  icon: Images,
  fields: {
    heading: field.text(),
    pictures: field.images({ max: 12, onDelete: "clear" }),
    downloads: field.files({ accept: ["application/pdf", "text/plain"], help: "PDF or text files." }),
  },
  wrapper: { tag: "section", classes: ["gallery"] },
  styles: ["./gallery.css"],
  view: () => import("./view"),
});
