import { currentPage } from "footlight/react";
import type { ReactNode } from "react";

const icon = new URL("./icon.svg", import.meta.url).href;

/** The header and the footer that both layouts share. */
export async function Frame({
  footer,
  children,
}: {
  footer: ReactNode;
  children: ReactNode;
}): Promise<ReactNode> {
  const { website, navigation } = currentPage();
  const menu = await navigation();
  return (
    <>
      <link rel="icon" href={icon} />
      <header className="site-header">
        <a href="#content" className="skip">
          Skip to the content
        </a>
        <a href={website.url} className="brand">
          <img src={icon} alt="" width={28} height={28} />
          {website.title}
        </a>
        <nav aria-label="Main">
          {menu.map(({ id, url, title, isCurrent, isActive }) => (
            <a key={id} href={url} aria-current={isCurrent ? "page" : isActive || undefined}>
              {title}
            </a>
          ))}
        </nav>
      </header>
      <main id="content">{children}</main>
      {footer && <footer className="site-footer">{footer}</footer>}
    </>
  );
}
