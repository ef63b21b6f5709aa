import { ChevronLeft, ChevronRight } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { buttonLook } from "./button-look";

interface Props {
  page: number;
  hasMore: boolean;
  hrefOf(page: number): string;
}

/** Links to the pages before and after this one. With only one page, there are none. */
export function Pager({ page, hasMore, hrefOf }: Props): ReactNode {
  const step = (label: string, icon: ReactNode, to: number | false): ReactNode =>
    to ? (
      <Link
        href={hrefOf(to)}
        prefetch={false}
        aria-label={label}
        title={label}
        className={buttonLook()}
        data-icon
      >
        {icon}
      </Link>
    ) : (
      <span className={buttonLook()} data-icon data-disabled>
        {icon}
      </span>
    );
  return (
    (page > 1 || hasMore) && (
      <>
        {step("Previous page", <ChevronLeft />, page > 1 && page - 1)}
        {step("Next page", <ChevronRight />, hasMore && page + 1)}
      </>
    )
  );
}
