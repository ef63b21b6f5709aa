import { createContext } from "react";

/** The entry that the forms below belong to. */
export interface FormEntry {
  readonly id: string;
  /** It differs whenever the entry may have been published or unpublished, and other entries with it. */
  readonly publishingKey: string;
  /** Stores a new entry now, and says whether the server has it. */
  create(): Promise<boolean>;
  /** Something that it owns has changed. */
  refresh(): Promise<void>;
}

export const FormEntryContext = createContext<FormEntry | undefined>(undefined);
