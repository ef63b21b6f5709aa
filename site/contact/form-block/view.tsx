import type { ViewProps } from "footlight";
import { Form } from "footlight/react";
import type { ReactNode } from "react";
import type { formBlock } from ".";

export default function FormBlock({ heading, form }: ViewProps<typeof formBlock>): ReactNode {
  return (
    <>
      {heading && <h2>{heading}</h2>}
      <Form form={form} />
    </>
  );
}
