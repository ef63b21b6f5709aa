import { toast } from "./toast";

/** Waits for code that is imported only when it is needed. If it can't be had, the author is told and the screen stays. */
export async function loadPart<Part>(request: Promise<Part>): Promise<Part | undefined> {
  try {
    return await request;
  } catch {
    toast("This can’t be opened. Check your connection, or reload the page.", { isError: true });
    return undefined;
  }
}
