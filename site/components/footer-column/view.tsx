import type { ViewProps } from "footlight";
import { RichText } from "footlight/react";
import type { ReactNode } from "react";
import type { footerColumn } from ".";

export default function FooterColumn({ heading, body }: ViewProps<typeof footerColumn>): ReactNode {
  return (
    <>
      <h2>{heading}</h2>
      <RichText value={body} />
    </>
  );
}
