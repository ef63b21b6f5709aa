"use client";

import { ChevronsUpDown, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button, DialogTrigger } from "react-aria-components";
import { PAGE } from "#lib/pages/page-data";
import { IconButton } from "./button";
import field from "./field.module.css";
import popover from "./popover.module.css";
import { SearchList } from "./search-list";
import { useAnswer, useServices } from "./services";
import { cutTo, useLimit } from "./show-more";
import { StatusBadge } from "./status-badge";

const LISTED = 20;
const NO_PAGE_ACCESS = "Your role may not see pages. An administrator can allow that.";

interface Props {
  "aria-label": string;
  "aria-describedby"?: string;
  /** A page's id. */
  value: string | null;
  /** Also offers the entries that have a page. */
  forLink?: boolean;
  isInvalid?: boolean;
  onChange(id: string | null): void;
  onBlur?(): void;
}

export function PagePicker({ value, forLink, isInvalid, onChange, onBlur, ...aria }: Props): ReactNode {
  const label = aria["aria-label"];
  const [text, setText] = useState<string>();
  const { searchPages, may } = useServices();
  const restriction = may("read", PAGE) ? undefined : NO_PAGE_ACCESS;
  const limit = useLimit(text, LISTED);
  const { outcome: results, isStale } = useAnswer(
    text === undefined ? undefined : { text, forLink, limit: limit.limit + 1 },
    searchPages,
  );
  const { shown: matches, onShowMore } = cutTo(results?.ok ? results.value : [], limit, isStale);
  const lookup = useAnswer(value === null ? undefined : { ids: [value], forLink }, searchPages);
  const chosen = [...(lookup.outcome?.ok ? lookup.outcome.value : []), ...matches].find(
    ({ id }) => id === value,
  );
  const isDraft = chosen?.status === "draft";
  const unknown = lookup.isStale ? "Loading…" : lookup.outcome?.ok ? "A deleted page" : "A page";
  const shown = value === null ? "Choose a page…" : (chosen?.title ?? unknown);

  return (
    <div className={field.row} data-invalid={isInvalid || undefined}>
      <DialogTrigger
        onOpenChange={(isOpen) => {
          setText(isOpen ? "" : undefined);
          if (!isOpen) onBlur?.();
        }}
      >
        <Button
          {...aria}
          aria-label={`${label}: ${shown}${isDraft ? ", draft" : ""}`}
          className={field.control}
          data-control
        >
          <span className={field.value} data-placeholder={!chosen || undefined}>
            {shown}
          </span>{" "}
          <span className={field.heading}>
            {isDraft && <StatusBadge status="draft" />}
            <ChevronsUpDown />
          </span>
        </Button>
        <SearchList
          label="Pages"
          text={text ?? ""}
          items={matches.map(({ id, title, where, status }) => ({
            id,
            label: title,
            detail: where,
            after: <StatusBadge status={status} />,
          }))}
          emptyText={
            !results ? "Loading…" : results.ok ? (restriction ?? "No page matches.") : results.message
          }
          footer={restriction && matches.length > 0 && <p className={popover.empty}>{restriction}</p>}
          onShowMore={onShowMore}
          onType={setText}
          onPick={onChange}
        />
      </DialogTrigger>
      {value !== null && <IconButton icon={X} label={`Clear ${label}`} onPress={() => onChange(null)} />}
    </div>
  );
}
