import type { ViewProps } from "footlight";
import { RichText } from "footlight/react";
import type { ReactNode } from "react";
import type { text } from "../pages";

export default function Text({ body }: ViewProps<typeof text>): ReactNode {
  return <RichText value={body} />;
}
