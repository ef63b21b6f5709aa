import { upload } from "./assets";
import { cancel, publish, remove, schedule, unpublish } from "./publish";
import { count, get, history, list } from "./read";
import { searchContent } from "./search";
import { asSystem, create, restrict, translate, update } from "./write";

/** Reads and writes entries, from any code that Footlight runs, with the permissions of whoever it runs for. */
export const content = {
  get,
  list,
  count,
  search: searchContent,
  history,
  create,
  update,
  delete: remove,
  publish,
  unpublish,
  schedule,
  cancel,
  translate,
  restrict,
  upload,
  asSystem,
};
