import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ComponentType, ReactNode } from "react";
import { buttonLook } from "./button-look";
import { IconLink } from "./icon-link";

interface Props {
  page: number;
  hasMore: boolean;
  hrefOf(page: number): string;
}

/** Links to the pages before and after this one. With only one page, there are none. */
export function Pager({ page, hasMore, hrefOf }: Props): ReactNode {
  const step = (label: string, Icon: ComponentType, to: number | false): ReactNode =>
    to ? (
      <IconLink icon={Icon} label={label} href={hrefOf(to)} variant="plain" />
    ) : (
      <span className={buttonLook()} data-icon data-disabled>
        <Icon />
      </span>
    );
  return (
    (page > 1 || hasMore) && (
      <>
        {step("Previous page", ChevronLeft, page > 1 && page - 1)}
        {step("Next page", ChevronRight, hasMore && page + 1)}
      </>
    )
  );
}
