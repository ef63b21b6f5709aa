import type { ViewProps } from "footlight";
import { Image } from "footlight/react";
import type { ReactNode } from "react";
import type { card } from ".";

export default function Card({ heading, eyebrow, text, picture, link }: ViewProps<typeof card>): ReactNode {
  return (
    <>
      <Image asset={picture} ratio={4 / 3} width={400} />
      {eyebrow && <p className="eyebrow">{eyebrow}</p>}
      <h2>{link ? <a href={link.href}>{heading}</a> : heading}</h2>
      {text && <p>{text}</p>}
    </>
  );
}
