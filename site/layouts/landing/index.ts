import { defineLayout } from "footlight";
import { hero } from "../../components/hero";
import { footer, main } from "../../frame/sections";

export const landing = defineLayout("landing", {
  label: "Landing page",
  description: "A hero, then components across the full width.",
  sections: { top: { allow: [hero], min: 1, max: 1 }, main, footer },
  styles: ["../../frame/frame.css", "./landing.css"],
  view: () => import("./view"),
});
