import { defaultTreeAdapter, type DefaultTreeAdapterMap, type ParserOptions } from "parse5";
import { Refusal } from "#lib/operations/refusal";

const MAX_ELEMENTS = 300_000;

/** For one document. The parser repeats unclosed emphasis in each later paragraph, so a short text could fill the memory. */
export function boundedParsing(): ParserOptions<DefaultTreeAdapterMap> {
  let count = 0;
  return {
    treeAdapter: {
      ...defaultTreeAdapter,
      createElement(...given) {
        if (++count > MAX_ELEMENTS)
          throw new Refusal(
            "too-large",
            `The HTML makes more than ${MAX_ELEMENTS.toLocaleString("en")} elements. Split it up, or close its tags.`,
          );
        return defaultTreeAdapter.createElement(...given);
      },
    },
  };
}
