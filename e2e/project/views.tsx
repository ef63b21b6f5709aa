import type { ReactNode } from "react";
import { ThrowingClient } from "./client";

export { Greeting, Linking, Tucked } from "./cached";

export const Plain = ({ sections }: { sections: { main: ReactNode } }) => <main>{sections.main}</main>;

export const Stars = ({ rating }: { rating: number | null }) => <p>{"★".repeat(rating ?? 0)}</p>;

export function Throws(): ReactNode {
  throw new Error("The view broke");
}

export async function Rejects(): Promise<ReactNode> {
  throw new Error("The service is down");
}

export const HoldsThrowing = () => (
  <div>
    Around a server part <Rejects />
  </div>
);

export const HoldsThrowingClient = () => (
  <div>
    Around a client part <ThrowingClient />
  </div>
);
