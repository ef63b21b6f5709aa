import { unstable_rethrow } from "next/navigation";
import { cloneElement, createElement, isValidElement, type ElementType, type ReactNode } from "react";
import { ClientGuard } from "./client-guard";
import { RichText } from "./rich-text";

/** What stands in for a part of a view that has failed. */
export interface Recovery {
  /** Logs an error on the server, and returns the stand-in. */
  fromError(error: unknown): ReactNode;
  /** The stand-in for a client component, whose error is not known here. */
  readonly inBrowser: ReactNode;
}

interface Props {
  view: unknown;
  props: unknown;
  recovery: Recovery;
  /** Goes around the view's output, and is left out with it. */
  wrap?: (output: ReactNode) => ReactNode;
  /** Takes the place of the whole view, after the stand-in. */
  otherwise?: ReactNode;
}

/**
 * Renders a developer's view so that its errors cost only that view. Error boundaries don't run on the server, and
 * Suspense would hide the content from visitors without JavaScript. So this calls the view itself, and puts a
 * guard around each component that it returns.
 */
export function Guard({
  view,
  props,
  recovery,
  wrap = (output) => output,
  otherwise,
}: Props): ReactNode | Promise<ReactNode> {
  const finish = (output: ReactNode): ReactNode => wrap(guardAll(output, recovery));
  const recover = (error: unknown): ReactNode => {
    unstable_rethrow(error);
    if (isSuspension(error)) throw error;
    return (
      <>
        {recovery.fromError(error)}
        {otherwise}
      </>
    );
  };
  try {
    if (!isServerComponent(view)) return finish(createElement(checkView(view), props as object));
    const output = view(props);
    // Formatted text is plain elements alone, and a great many of them.
    if (view === RichText) return wrap(output as ReactNode);
    return output instanceof Promise ? output.then(finish).catch(recover) : finish(output);
  } catch (error) {
    return recover(error);
  }
}

function guardAll(node: ReactNode, recovery: Recovery): ReactNode {
  if (Array.isArray(node)) return node.map((child: ReactNode) => guardAll(child, recovery));
  if (!isValidElement<{ children?: ReactNode }>(node) || node.type === Guard) return node;
  const { type, props } = node;
  // JSX would turn a missing key into the text "null".
  const key = node.key ?? undefined;
  if (isServerComponent(type)) return <Guard key={key} view={type} props={props} recovery={recovery} />;
  if (isClientComponent(type)) {
    return (
      <ClientGuard key={key} fallback={recovery.inBrowser}>
        {node}
      </ClientGuard>
    );
  }
  checkView(type);
  const children = guardAll(props.children, recovery);
  return children === props.children
    ? node
    : cloneElement(node, undefined, ...(Array.isArray(children) ? children : [children]));
}

function checkView(view: unknown): ElementType {
  if (view === undefined || view === null)
    throw new Error("A component is undefined. Check the view's exports and imports.");
  return view as ElementType;
}

function isClientComponent(type: unknown): boolean {
  return (
    typeof type === "function" && "$$typeof" in type && type.$$typeof === Symbol.for("react.client.reference")
  );
}

function isServerComponent(type: unknown): type is (props: unknown) => ReactNode | Promise<ReactNode> {
  return typeof type === "function" && !isClientComponent(type);
}

/** `use()` throws this to make React wait. */
function isSuspension(error: unknown): boolean {
  return error instanceof Error && error.message.startsWith("Suspense Exception");
}
