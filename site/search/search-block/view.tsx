import type { Piece, ViewProps } from "footlight";
import { currentPage } from "footlight/react";
import type { ReactNode } from "react";
import { words } from "../../frame/words";
import type { searchBlock } from ".";

const marked = (pieces: readonly Piece[]): ReactNode =>
  pieces.map(({ text, isMatch }, index) => (isMatch ? <mark key={index}>{text}</mark> : text));

export default function SearchBlock({
  text,
  number,
  items,
  total,
  hasMore,
}: ViewProps<typeof searchBlock>): ReactNode {
  const { url } = currentPage();
  const hrefOf = (page: number): string => `${url}?${new URLSearchParams({ q: text, page: String(page) })}`;
  return (
    <>
      <form role="search" action={url}>
        <input
          type="search"
          name="q"
          defaultValue={text}
          aria-label={words().search}
          maxLength={200}
          dir="auto"
        />
        <button className="button">{words().search}</button>
      </form>
      {text && <p role="status">{words().results(total, text)}</p>}
      {items.map(({ id, url: href, language, titlePieces, excerpt }) => (
        <article key={id} lang={language}>
          <h2>{href ? <a href={href}>{marked(titlePieces)}</a> : marked(titlePieces)}</h2>
          <p>{marked(excerpt)}</p>
        </article>
      ))}
      {(number > 1 || hasMore) && (
        <nav aria-label={words().moreResults}>
          {number > 1 && (
            <a href={hrefOf(number - 1)} rel="prev">
              {words().previous}
            </a>
          )}
          {hasMore && (
            <a href={hrefOf(number + 1)} rel="next">
              {words().moreResults}
            </a>
          )}
        </nav>
      )}
    </>
  );
}
