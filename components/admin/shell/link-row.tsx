import Link from "next/link";
import type { ReactNode } from "react";

interface Props {
  /** Without one, the title is plain. */
  href: string | undefined;
  title: string;
  detail: ReactNode;
  /** Stands at the end. */
  children?: ReactNode;
}

/** A row of a list that has the look of `rows.module.css`. */
export function LinkRow({ href, title, detail, children }: Props): ReactNode {
  return (
    <li>
      <div>
        <strong>
          {href ? (
            <Link href={href} prefetch={false}>
              {title}
            </Link>
          ) : (
            title
          )}
        </strong>
        <p>{detail}</p>
      </div>
      {children}
    </li>
  );
}
