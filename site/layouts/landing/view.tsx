import type { ViewProps } from "footlight";
import type { ReactNode } from "react";
import { Frame } from "../../frame/frame";
import type { landing } from ".";

export default function Landing({ sections }: ViewProps<typeof landing>): ReactNode {
  return (
    <Frame footer={sections.footer}>
      {sections.top}
      <div className="landing blocks">{sections.main}</div>
    </Frame>
  );
}
