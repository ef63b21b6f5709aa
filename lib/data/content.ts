import { upload } from "./assets";
import { count, get, history, list } from "./read";
import { asSystem, create, publish, remove, restrict, schedule, translate, unpublish, update } from "./write";

/** Reads and writes entries, from any code that Footlight runs, with the permissions of whoever it runs for. */
export const content = {
  get,
  list,
  count,
  history,
  create,
  update,
  delete: remove,
  publish,
  unpublish,
  schedule,
  translate,
  restrict,
  upload,
  asSystem,
};
