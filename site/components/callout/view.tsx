import type { ViewProps } from "footlight";
import { RichText } from "footlight/react";
import type { ReactNode } from "react";
import { ButtonLink } from "../button-link";
import type { callout } from ".";

export default function Callout({ heading, body, link, linkText }: ViewProps<typeof callout>): ReactNode {
  return (
    <>
      <div className="prose">
        <h2>{heading}</h2>
        <RichText value={body} />
      </div>
      <ButtonLink link={link} text={linkText} />
    </>
  );
}
