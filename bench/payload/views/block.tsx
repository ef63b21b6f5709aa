import { type JSXConvertersFunction, LinkJSXConverter, RichText } from "@payloadcms/richtext-lexical/react";
import type { ReactNode } from "react";
import type { Page } from "../payload-types";

const pathOf = (target: unknown): string => (target as Page).path ?? "";

const converters: JSXConvertersFunction = ({ defaultConverters }) => ({
  ...defaultConverters,
  ...LinkJSXConverter({ internalDocToHref: ({ linkNode }) => pathOf(linkNode.fields.doc?.value) }),
});

export function Block({ block }: { block: NonNullable<Page["main"]>[number] }): ReactNode {
  switch (block.blockType) {
    case "text":
      return (
        <section className="text">
          <RichText data={block.body} converters={converters} disableContainer />
        </section>
      );
    case "quote":
      return (
        <figure className="quote">
          <blockquote>{block.words}</blockquote>
          <figcaption>{block.source}</figcaption>
        </figure>
      );
    case "callout":
      return (
        <aside className="callout">
          <h2>{block.heading}</h2>
          {block.body && <RichText data={block.body} converters={converters} disableContainer />}
          {block.link && <a href={pathOf(block.link)}>Read on</a>}
        </aside>
      );
  }
}
