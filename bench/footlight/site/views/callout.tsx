import type { ViewProps } from "footlight";
import { RichText } from "footlight/react";
import type { ReactNode } from "react";
import type { callout } from "../pages";

export default function Callout({ heading, body, link }: ViewProps<typeof callout>): ReactNode {
  return (
    <>
      <h2>{heading}</h2>
      <RichText value={body} />
      {link && <a href={link.href}>Read on</a>}
    </>
  );
}
