import type { ViewProps } from "footlight";
import { RichText } from "footlight/react";
import type { ReactNode } from "react";
import Standard from "../../layouts/standard/view";
import { Byline } from "../byline";
import type { postLayout } from ".";
import { Writer } from "./writer";

export default function Post({
  summary,
  body,
  date,
  category,
  moreCategories,
  tags,
  author,
  byline,
  picture,
  sections,
}: ViewProps<typeof postLayout>): ReactNode {
  const [writer, topics] = [author?.title ?? byline, [...moreCategories, ...tags].map(({ title }) => title)];
  const main = (
    <>
      <article className="prose">
        <Byline date={date} category={category} />
        <RichText value={body} />
      </article>
      {sections.below}
      {(writer || topics.length > 0) && (
        <footer className="prose">
          {writer && <Writer name={writer} id={author?.id} />}
          {topics.length > 0 && <p className="eyebrow">{topics.join(" · ")}</p>}
        </footer>
      )}
    </>
  );
  return <Standard lead={summary} picture={picture} sections={{ ...sections, main }} />;
}
