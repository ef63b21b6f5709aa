"use server";

import type { ReactNode } from "react";
import type { Values } from "#lib/fields/contract";
import type { Outcome } from "#lib/operations/outcome";
import { perform } from "#lib/server/perform";
import { renderCanvas } from "./render-canvas";

export async function renderCanvasAction(input: { id: string; data: Values }): Promise<Outcome<ReactNode>> {
  return perform((caller) => renderCanvas(caller, input));
}
