import Link from "next/link";
import type { ComponentType, ReactNode } from "react";
import { buttonLook, type Look } from "./button-look";

interface Props extends Look {
  icon: ComponentType;
  label: string;
  href: string;
  scroll?: boolean;
}

/** A link that looks like an `IconButton`. Its label is its name and its tooltip. */
export function IconLink({ icon: Icon, label, href, scroll, ...look }: Props): ReactNode {
  return (
    <Link
      {...{ href, scroll }}
      prefetch={false}
      aria-label={label}
      title={label}
      className={buttonLook({ variant: "quiet", ...look })}
      data-icon
    >
      <Icon />
    </Link>
  );
}
