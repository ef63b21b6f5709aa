import type { ViewProps } from "footlight";
import { RichText } from "footlight/react";
import type { ReactNode } from "react";
import { words } from "../../frame/words";
import Standard from "../../layouts/standard/view";
import { Byline } from "../byline";
import type { postLayout } from ".";

export default function Post({
  summary,
  body,
  date,
  category,
  author,
  picture,
  sections,
}: ViewProps<typeof postLayout>): ReactNode {
  const main = (
    <>
      <article className="prose">
        <Byline date={date} category={category} />
        <RichText value={body} />
        {author && (
          <p>
            <em>
              {words().by} {author.title}
            </em>
          </p>
        )}
      </article>
      {sections.below}
    </>
  );
  return <Standard lead={summary} picture={picture} sections={{ ...sections, main }} />;
}
