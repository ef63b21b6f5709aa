"use client";

import type { ReactNode } from "react";

export function ThrowingClient(): ReactNode {
  throw new Error("The client part broke");
}
