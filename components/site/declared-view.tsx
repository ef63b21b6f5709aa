import { createElement, type ReactNode } from "react";
import type { Component, Wrapper } from "#lib/model/component";
import type { Layout } from "#lib/model/layout";
import { causeOf } from "#lib/operations/errors";
import type { ComposedBlock } from "#lib/pages/compose-blocks";
import { currentExchange } from "#lib/server/runtime";
import { currentPage } from "./current-page";
import { FailureNotice } from "./failure-notice";
import { Guard, type Recovery } from "./guard";

function recoveryFor(label: string, block?: string): Recovery {
  const { id: page, isPreview } = currentPage();
  const { runtime, reading } = currentExchange();
  const notice = (reason: string): ReactNode => isPreview && <FailureNotice label={label} reason={reason} />;
  return {
    inBrowser: notice("Its code has failed."),
    fromError(error) {
      if (reading) reading.hasFailed = true;
      runtime.log.error({ err: error, page, block }, `"${label}" can't be shown.`);
      return notice(causeOf(error).replace(/(?<![.!?])$/, "."));
    },
  };
}

interface Props {
  declared: Layout | Component;
  props: unknown;
  block?: string;
  wrapper?: Wrapper | false;
  otherwise?: ReactNode;
}

/** A layout's or a component's view, with its styles and scripts. React loads each file once for a page. */
export async function DeclaredView({
  declared,
  props,
  block,
  wrapper,
  otherwise,
}: Props): Promise<ReactNode> {
  const { assets } = currentExchange().runtime;
  const view = await declared.view().then(
    (loaded) => loaded.default,
    (error: unknown) => () => Promise.reject(error),
  );
  const wrap = (output: ReactNode): ReactNode => {
    if (!wrapper) return output;
    const { tag = "div", classes = [], attributes } = wrapper;
    return createElement(
      tag,
      { ...attributes, className: classes.filter(Boolean).join(" ") || undefined },
      output,
    );
  };
  return (
    <>
      {assets.urlsOf(declared, "styles").map((href) => (
        <link key={href} rel="stylesheet" href={href} precedence="site" />
      ))}
      {assets.urlsOf(declared, "scripts").map((href) => (
        <script key={href} async type="module" src={href} />
      ))}
      <Guard
        view={view}
        props={props}
        recovery={recoveryFor(declared.label, block)}
        wrap={wrap}
        otherwise={otherwise}
      />
    </>
  );
}

export function BlockView({ block }: { block: ComposedBlock }): ReactNode {
  if ("failure" in block) return recoveryFor(block.label, block.id).fromError(block.failure);
  return (
    <DeclaredView declared={block.component} props={block.props} block={block.id} wrapper={block.wrapper} />
  );
}
