import { isRefusal } from "footlight";

/** On a database that is in use, the page that a later seed would add to may have been deleted. */
export function unlessHomeless(error: unknown): undefined {
  if (!isRefusal(error)) throw error;
}
