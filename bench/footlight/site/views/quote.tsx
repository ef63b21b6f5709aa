import type { ViewProps } from "footlight";
import type { ReactNode } from "react";
import type { quote } from "../pages";

export default function Quote({ words, source }: ViewProps<typeof quote>): ReactNode {
  return (
    <>
      <blockquote>{words}</blockquote>
      <figcaption>{source}</figcaption>
    </>
  );
}
