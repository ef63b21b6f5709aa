import { defineApp, defineModule, defineSite, tableView } from "footlight";
import { employee } from "./employee";
import { callout, quote, standard, text } from "./pages";

const company = defineApp("company", {
  label: "Company",
  views: [tableView(employee, { columns: ["jobTitle", "email", "startDate", "manager"] })],
});

export default defineSite({
  modules: [
    defineModule("bench", {
      layouts: [standard],
      components: [text, quote, callout],
      entities: [employee],
      apps: [company],
    }),
  ],
});
