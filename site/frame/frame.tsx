import { content } from "footlight";
import { currentPage } from "footlight/react";
import type { ReactNode } from "react";
import { AccountLink } from "../members/account-link";
import { ProfileLinks } from "../profiles/links";
import { settings } from "../settings/entity";
import { Menu } from "../settings/menu";
import { words } from "./words";

const icon = new URL("./icon.svg", import.meta.url).href;

/** The header and the footer that all layouts share. */
export async function Frame({
  footer,
  children,
}: {
  footer: ReactNode;
  children: ReactNode;
}): Promise<ReactNode> {
  const { website, navigation, languages } = currentPage();
  const [menu, site] = await Promise.all([navigation(), content.get(settings)]);
  return (
    <>
      <link rel="icon" href={icon} />
      {site?.props.banner && (
        <p role="note" className="banner">
          {site.props.banner}
        </p>
      )}
      <header className="site-header">
        <a href="#content" className="skip">
          {words().skip}
        </a>
        <a href={website.url} className="brand">
          <img src={icon} alt="" width={28} height={28} />
          {website.title}
        </a>
        <nav aria-label={words().main}>
          {menu.map(({ id, url, title, isCurrent, isActive }) => (
            <a key={id} href={url} aria-current={isCurrent ? "page" : isActive || undefined}>
              {title}
            </a>
          ))}
        </nav>
        {languages.length > 0 && (
          <nav aria-label={words().language} className="languages">
            {languages.map(({ code, label, url, isCurrent }) => (
              <a key={code} href={url} lang={code} hrefLang={code} aria-current={isCurrent || undefined}>
                {label}
              </a>
            ))}
          </nav>
        )}
        <a
          href={`${website.url.replace(/\/$/, "")}/${words().searchPath}`}
          className="search-link"
          aria-label={words().search}
          title={words().search}
        >
          <svg
            viewBox="0 0 24 24"
            width={20}
            height={20}
            fill="none"
            stroke="currentColor"
            strokeWidth={2}
            aria-hidden
          >
            <circle cx={10.5} cy={10.5} r={6.5} />
            <path d="m15.5 15.5 5 5" />
          </svg>
        </a>
        <AccountLink />
      </header>
      <main id="content">{children}</main>
      <footer className="site-footer">
        {footer}
        {site && (
          <nav aria-label={words().footer}>
            <Menu items={site.props.menu} />
            <ProfileLinks profiles={site.props.profiles} />
          </nav>
        )}
      </footer>
    </>
  );
}
