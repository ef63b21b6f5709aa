"use client";

import { createContext, use } from "react";
import { type StoredFile, storedFileShape } from "#lib/assets/stored-file";
import type { Values } from "#lib/fields/contract";

/** The data of the entry being edited, as the server last confirmed it. */
export const SavedValuesContext = createContext<Values>({});

/** An asset's file has addresses only once a revision holds it. Asked for earlier, they would give broken pictures. */
export function useIsFileSaved(file: StoredFile | null | undefined): boolean {
  const saved = storedFileShape.safeParse(use(SavedValuesContext).file).data;
  return saved !== undefined && saved.hash === file?.hash;
}
