import { actionsView, defineApp, defineModule, tableView, treeView } from "footlight";
import { Building2 } from "footlight/icons";
import { employee } from "./employee";
import { applyRaise, forgetOldPay, giveRaise, payroll, recordStartingPay } from "./pay";
import { staff } from "./seed";
import { shift, team } from "./team";

const app = defineApp("company", {
  label: "Company",
  icon: Building2,
  views: [
    tableView(employee, {
      columns: ["department", "manager", "startDate", "salary"],
      filters: ["department", "manager", "startDate", "salary"],
      actions: [giveRaise],
    }),
    treeView(employee, { key: "hierarchy", label: "Hierarchy", parent: "manager" }),
    tableView(team, {
      columns: ["members", { label: "Size", value: ({ data }) => data.members.length }, "shifts"],
    }),
    actionsView([payroll], { label: "Reports" }),
  ],
});

export const company = defineModule("company", {
  entities: [employee, team, shift],
  apps: [app],
  jobs: [applyRaise, forgetOldPay],
  listeners: [recordStartingPay],
  seeds: [staff],
});
