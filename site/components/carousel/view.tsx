import type { ViewProps } from "footlight";
import type { ReactNode } from "react";
import { pictures } from "../../pictures";
import type { carousel } from ".";

export default function Carousel({ heading, slides }: ViewProps<typeof carousel>): ReactNode {
  return (
    <>
      <h2>{heading}</h2>
      <div role="group" aria-label={heading} tabIndex={0}>
        {slides.map(({ id, heading, caption, picture, link }) => (
          <figure key={id}>
            <img src={pictures[picture].href} alt="" width={600} height={450} loading="lazy" />
            <figcaption>
              <h3>{link ? <a href={link.href}>{heading}</a> : heading}</h3>
              {caption}
            </figcaption>
          </figure>
        ))}
      </div>
    </>
  );
}
