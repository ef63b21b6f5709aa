import type { ReactNode } from "react";
import { SignOutWatcher } from "#components/account/sign-out-watcher";
import { directionOf } from "#lib/model/locale";
import type { ComposedPage } from "#lib/pages/compose";
import type { ComposedBlock } from "#lib/pages/compose-blocks";
import { currentExchange } from "#lib/server/runtime";
import { setCurrentPage } from "./current-page";
import { BlockView, DeclaredView } from "./declared-view";

interface Props {
  composed: ComposedPage;
  /** A preview or a not-found page: search engines should not list it. */
  isUnlisted: boolean;
  /** Takes the place of the plain list of a section's blocks. */
  renderSection?(name: string, blocks: readonly ComposedBlock[]): ReactNode;
  children?: ReactNode;
}

export function plainSection(_name: string, blocks: readonly ComposedBlock[]): ReactNode {
  return blocks.length > 0 ? blocks.map((block) => <BlockView key={block.id} block={block} />) : null;
}

/** A whole page, from `<html>` down. React moves the tags into the head. */
export function PageDocument({
  composed,
  isUnlisted,
  renderSection = plainSection,
  children,
}: Props): ReactNode {
  const { page, title, properties, canonicalUrl, alternates, feeds, layout, layoutProps } = composed;
  const { description, language } = page;
  const { reloads, reception } = currentExchange().runtime;
  const isIndexed = !isUnlisted && composed.isIndexed && reception?.stage?.isLast !== false;
  const openGraph = {
    "og:type": "website",
    "og:site_name": page.website.title,
    "og:title": title,
    "og:description": description,
    "og:url": isUnlisted ? "" : canonicalUrl,
    ...properties,
  };
  setCurrentPage(page);
  const sections = [...composed.sections].map(([name, blocks]): [string, ReactNode] => [
    name,
    renderSection(name, blocks),
  ]);
  const withoutLayout = (
    <main>
      <h1>{page.title}</h1>
      {sections.map(([, blocks]) => blocks)}
    </main>
  );
  return (
    <html lang={language || undefined} dir={directionOf(language)}>
      <body>
        <title>{title}</title>
        {description && <meta name="description" content={description} />}
        {!isIndexed && <meta name="robots" content="noindex" />}
        {!isUnlisted && <link rel="canonical" href={canonicalUrl} />}
        {feeds.map((feed) => (
          <link key={feed.href} rel="alternate" type="application/atom+xml" {...feed} />
        ))}
        {!isUnlisted &&
          Object.entries(alternates).map(([code, href]) => (
            <link key={code} rel="alternate" hrefLang={code} href={href} />
          ))}
        {Object.entries(openGraph).map(
          ([property, content]) => content && <meta key={property} {...{ property, content }} />,
        )}
        <DeclaredView
          declared={layout}
          props={{ ...layoutProps, sections: Object.fromEntries(sections) }}
          otherwise={withoutLayout}
        />
        {children}
        <SignOutWatcher />
        {reloads && <script>{reloads.script}</script>}
      </body>
    </html>
  );
}
