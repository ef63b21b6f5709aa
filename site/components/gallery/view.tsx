import type { ViewProps } from "footlight";
import { Image } from "footlight/react";
import type { ReactNode } from "react";
import type { gallery } from ".";

export default function Gallery({ heading, pictures, downloads }: ViewProps<typeof gallery>): ReactNode {
  return (
    <>
      {heading && <h2>{heading}</h2>}
      {pictures.map((picture) => (
        <Image key={picture.id} asset={picture} ratio={1} width={320} format="avif" />
      ))}
      {downloads.map(({ id, url, title }) => (
        <a key={id} href={url} download>
          {title}
        </a>
      ))}
    </>
  );
}
