import type { ViewProps } from "footlight";
import { RichText } from "footlight/react";
import type { ReactNode } from "react";
import type { question } from ".";

export default function Question({ question: asked, answer }: ViewProps<typeof question>): ReactNode {
  return (
    <>
      <summary>{asked}</summary>
      <div className="prose">
        <RichText value={answer} />
      </div>
    </>
  );
}
