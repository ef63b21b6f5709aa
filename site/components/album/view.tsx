import type { ViewProps } from "footlight";
import { Image } from "footlight/react";
import type { ReactNode } from "react";
import type { album } from ".";

export default function Album({ pictures }: ViewProps<typeof album>): ReactNode {
  return pictures.map(({ id, picture, caption }) => (
    <figure key={id}>
      {picture && (
        <a href={picture.url} aria-label={picture.alt || picture.title}>
          <Image asset={picture} ratio={4 / 3} width={360} />
        </a>
      )}
      {caption && <figcaption>{caption}</figcaption>}
    </figure>
  ));
}
