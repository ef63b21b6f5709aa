import type { Link } from "footlight";
import type { ReactNode } from "react";
import { words } from "../frame/words";

/** Shows nothing while the linked page is not published. */
export function ButtonLink({ link, text }: { link: Link | null; text: string }): ReactNode {
  return (
    link && (
      <a href={link.href} className="button">
        {text || link.title || words().more}
      </a>
    )
  );
}
