import type { ViewProps } from "footlight";
import { Image } from "footlight/react";
import type { ReactNode } from "react";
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
      <Image asset={picture} ratio={4 / 3} width={540} priority />
    </>
  );
}
