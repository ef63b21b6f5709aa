import type { ViewProps } from "footlight";
import { currentPage, Image } from "footlight/react";
import type { ReactNode } from "react";
import { words } from "../../frame/words";
import { Byline } from "../byline";
import type { postList } from ".";

function hrefOf(category: string | undefined, page = 1): string {
  const query = new URLSearchParams({
    ...(category && { category }),
    ...(page > 1 && { page: String(page) }),
  });
  return currentPage().url + (query.size > 0 ? `?${query}` : "");
}

export default function PostList({
  categories,
  chosen,
  number,
  posts,
  hasMore,
}: ViewProps<typeof postList>): ReactNode {
  return (
    <>
      <nav aria-label={words().categories}>
        {[undefined, ...categories].map((category) => (
          <a
            key={category?.id ?? "all"}
            href={hrefOf(category?.slug)}
            aria-current={category === chosen || undefined}
          >
            {category?.title ?? words().everything}
          </a>
        ))}
      </nav>
      {posts.length === 0 && <p>{words().noPosts}</p>}
      {posts.map(({ id, title, url, locale, props }) => (
        <article key={id} lang={locale ?? undefined}>
          <div>
            <Byline {...props} />
            <h2>{url ? <a href={url}>{title}</a> : title}</h2>
            <p>{props.summary}</p>
          </div>
          <Image asset={props.picture} alt="" ratio={4 / 3} width={180} />
        </article>
      ))}
      {(number > 1 || hasMore) && (
        <nav aria-label={words().morePosts}>
          {number > 1 && (
            <a href={hrefOf(chosen?.slug, number - 1)} rel="prev">
              {words().newer}
            </a>
          )}
          {hasMore && (
            <a href={hrefOf(chosen?.slug, number + 1)} rel="next">
              {words().older}
            </a>
          )}
        </nav>
      )}
    </>
  );
}
