import type { ViewProps } from "footlight";
import { currentPage } from "footlight/react";
import type { ReactNode } from "react";
import type { standard } from "../pages";

export default async function Standard({ lead, sections }: ViewProps<typeof standard>): Promise<ReactNode> {
  const { title, breadcrumbs, navigation } = currentPage();
  const menu = await navigation();
  return (
    <>
      <nav aria-label="Main">
        {menu.map((item) => (
          <a key={item.id} href={item.url}>
            {item.title}
          </a>
        ))}
      </nav>
      <nav aria-label="Breadcrumbs">
        {breadcrumbs.slice(0, -1).map((item) => (
          <a key={item.id} href={item.url}>
            {item.title}
          </a>
        ))}
      </nav>
      <main>
        <h1>{title}</h1>
        <p>{lead}</p>
        {sections.main}
      </main>
      <footer>The text of this site is generated.</footer>
    </>
  );
}
