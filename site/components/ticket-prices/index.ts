import { defineComponent, field } from "footlight";
import { Ticket } from "footlight/icons";

export const ticketPrices = defineComponent("ticket-prices", {
  label: "Ticket prices",
  description: "Lets visitors work out what their party pays.",
  icon: Ticket,
  fields: {
    heading: field.text({ required: true, default: "What will it cost?" }),
    performance: field.select({ options: ["evening", "matinee"], default: "evening" }),
  },
  wrapper: { tag: "section", classes: ["ticket-prices"] },
  styles: ["./ticket-prices.css"],
  view: () => import("./view"),
});
