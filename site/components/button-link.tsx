import type { Link } from "footlight";
import type { ReactNode } from "react";

/** Shows nothing while the linked page is not published. */
export function ButtonLink({ link, text }: { link: Link | null; text: string }): ReactNode {
  return (
    link && (
      <a href={link.href} className="button">
        {text || link.title || "Find out more"}
      </a>
    )
  );
}
