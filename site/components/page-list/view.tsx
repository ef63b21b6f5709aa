import type { ViewProps } from "footlight";
import type { ReactNode } from "react";
import type { pageList } from ".";

export default function PageList({ heading, pages }: ViewProps<typeof pageList>): ReactNode {
  return (
    <>
      {heading && <h2>{heading}</h2>}
      <ul>
        {pages.map(({ id, url, title, description }) => (
          <li key={id}>
            <a href={url}>
              <strong>{title}</strong>
              {description}
            </a>
          </li>
        ))}
      </ul>
    </>
  );
}
