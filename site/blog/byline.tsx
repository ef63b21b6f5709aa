import type { Entry } from "footlight";
import type { ReactNode } from "react";
import { words } from "../frame/words";
import type { post } from "./entities";

export function Byline({
  date,
  category,
}: Pick<Entry<typeof post>["props"], "date" | "category">): ReactNode {
  const day = new Intl.DateTimeFormat(words().dates, { dateStyle: "long", timeZone: "UTC" });
  return (
    <p className="eyebrow">
      {category && `${category.title}${date ? " · " : ""}`}
      {date && <time dateTime={date}>{day.format(new Date(date))}</time>}
    </p>
  );
}
