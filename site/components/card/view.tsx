import type { ViewProps } from "footlight";
import type { ReactNode } from "react";
import { pictures } from "../../pictures";
import type { card } from ".";

export default function Card({ heading, eyebrow, text, picture, link }: ViewProps<typeof card>): ReactNode {
  return (
    <>
      <img src={pictures[picture].href} alt="" width={600} height={450} />
      {eyebrow && <p className="eyebrow">{eyebrow}</p>}
      <h2>{link ? <a href={link.href}>{heading}</a> : heading}</h2>
      {text && <p>{text}</p>}
    </>
  );
}
