import type { TextReader } from "../text-reader";
import type { LinkValue } from ".";
import { completeUrl, isSafeUrl, UNSAFE_URL } from "./url";

/** For the box that takes an address. A link to a page leaves it empty. */
export const addressReader: TextReader<NonNullable<LinkValue>> = {
  show: (link) => ("url" in link ? link.url : ""),
  read(text) {
    const url = completeUrl(text);
    return isSafeUrl(url) ? { value: { url } } : { error: UNSAFE_URL };
  },
};
