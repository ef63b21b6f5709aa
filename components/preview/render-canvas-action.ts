"use server";

import type { ReactNode } from "react";
import { fromJson, type Json } from "#lib/editing/json-input";
import type { Outcome } from "#lib/operations/outcome";
import { perform } from "#lib/server/perform";
import { type CanvasInput, renderCanvas } from "./render-canvas";

export async function renderCanvasAction(
  input: CanvasInput | Json<CanvasInput>,
): Promise<Outcome<ReactNode>> {
  return perform((caller) => renderCanvas(caller, fromJson(input)));
}
