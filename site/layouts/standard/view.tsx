import type { ViewProps } from "footlight";
import { currentPage } from "footlight/react";
import type { ReactNode } from "react";
import { Frame } from "../../frame/frame";
import { pictures } from "../../pictures";
import type { standard } from ".";

export default function Standard({ lead, picture, sections }: ViewProps<typeof standard>): ReactNode {
  const { title, breadcrumbs } = currentPage();
  return (
    <Frame footer={sections.footer}>
      <div className="standard">
        <header>
          {breadcrumbs.length > 1 && (
            <nav aria-label="Breadcrumbs">
              {breadcrumbs.slice(0, -1).map((page, depth) => (
                <a key={page.id} href={page.url}>
                  {depth === 0 ? "Home" : page.title}
                </a>
              ))}
            </nav>
          )}
          <h1>{title}</h1>
          {lead && <p>{lead}</p>}
        </header>
        <div className="blocks">
          {picture && <img src={pictures[picture].href} alt="" width={600} height={450} />}
          {sections.main}
        </div>
        {sections.sidebar && <aside className="blocks">{sections.sidebar}</aside>}
      </div>
    </Frame>
  );
}
