"use client";

import { type ReactNode, useState } from "react";

export function ThrowingClient(): ReactNode {
  throw new Error("The client part broke");
}

export function Counter(): ReactNode {
  const [count, setCount] = useState(0);
  return <button onClick={() => setCount(count + 1)}>Clicks: {count}</button>;
}
