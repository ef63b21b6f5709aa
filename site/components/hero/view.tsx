import type { ViewProps } from "footlight";
import type { ReactNode } from "react";
import { pictures } from "../../pictures";
import { ButtonLink } from "../button-link";
import type { hero } from ".";

export default function Hero({ heading, text, picture, link, linkText }: ViewProps<typeof hero>): ReactNode {
  return (
    <>
      <div>
        <h1>{heading}</h1>
        {text && <p>{text}</p>}
        <ButtonLink link={link} text={linkText} />
      </div>
      <img src={pictures[picture].href} alt="" width={600} height={450} />
    </>
  );
}
