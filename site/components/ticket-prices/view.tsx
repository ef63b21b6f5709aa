import type { ViewProps } from "footlight";
import type { ReactNode } from "react";
import type { ticketPrices } from ".";
import { Calculator } from "./calculator";

const POUNDS = {
  evening: { Adults: 22, "Under 26": 12, Children: 6 },
  matinee: { Adults: 16, "Under 26": 9, Children: 5 },
};

export default function TicketPrices({ heading, performance }: ViewProps<typeof ticketPrices>): ReactNode {
  return (
    <>
      <h2>{heading}</h2>
      <Calculator prices={POUNDS[performance]} />
    </>
  );
}
