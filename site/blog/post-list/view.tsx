import type { ViewProps } from "footlight";
import { currentPage } from "footlight/react";
import type { ReactNode } from "react";
import { pictures } from "../../pictures";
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
      <nav aria-label="Categories">
        {[undefined, ...categories].map((category) => (
          <a
            key={category?.id ?? "all"}
            href={hrefOf(category?.slug)}
            aria-current={category === chosen || undefined}
          >
            {category?.title ?? "Everything"}
          </a>
        ))}
      </nav>
      {posts.length === 0 && <p>There are no posts here yet.</p>}
      {posts.map(({ id, title, url, props }) => (
        <article key={id}>
          <div>
            <Byline {...props} />
            <h2>{url ? <a href={url}>{title}</a> : title}</h2>
            <p>{props.summary}</p>
          </div>
          {props.picture && <img src={pictures[props.picture].href} alt="" width={600} height={450} />}
        </article>
      ))}
      {(number > 1 || hasMore) && (
        <nav aria-label="More posts">
          {number > 1 && (
            <a href={hrefOf(chosen?.slug, number - 1)} rel="prev">
              Newer posts
            </a>
          )}
          {hasMore && (
            <a href={hrefOf(chosen?.slug, number + 1)} rel="next">
              Older posts
            </a>
          )}
        </nav>
      )}
    </>
  );
}
