import type { ViewProps } from "footlight";
import { Image } from "footlight/react";
import type { ReactNode } from "react";
import type { carousel } from ".";

export default function Carousel({ heading, slides }: ViewProps<typeof carousel>): ReactNode {
  return (
    <>
      <h2>{heading}</h2>
      <div role="group" aria-label={heading} tabIndex={0}>
        {slides.map(({ id, heading, caption, picture, link }) => (
          <figure key={id}>
            <Image asset={picture} ratio={16 / 9} width={450} />
            <figcaption>
              <h3>{link ? <a href={link.href}>{heading}</a> : heading}</h3>
              <p>{caption}</p>
            </figcaption>
          </figure>
        ))}
      </div>
    </>
  );
}
