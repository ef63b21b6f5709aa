import type { ViewProps } from "footlight";
import { currentPage, Image } from "footlight/react";
import type { ReactNode } from "react";
import { Frame } from "../../frame/frame";
import type { standard } from ".";
import { words } from "../../frame/words";

export default function Standard({ lead, picture, sections }: ViewProps<typeof standard>): ReactNode {
  const { title, breadcrumbs } = currentPage();
  return (
    <Frame footer={sections.footer}>
      <div className="standard">
        <header>
          {breadcrumbs.length > 1 && (
            <nav aria-label={words().breadcrumbs}>
              {breadcrumbs.slice(0, -1).map((page, depth) => (
                <a key={page.id} href={page.url}>
                  {depth === 0 ? words().home : page.title}
                </a>
              ))}
            </nav>
          )}
          <h1>{title}</h1>
          {lead && <p>{lead}</p>}
        </header>
        <div className="blocks">
          <Image asset={picture} ratio={16 / 10} width={730} priority />
          {sections.main}
        </div>
        {sections.sidebar && <aside className="blocks">{sections.sidebar}</aside>}
      </div>
    </Frame>
  );
}
