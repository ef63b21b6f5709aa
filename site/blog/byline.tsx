import type { Entry } from "footlight";
import type { ReactNode } from "react";
import type { post } from "./entities";

const DAY = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });

export function Byline({
  date,
  category,
}: Pick<Entry<typeof post>["props"], "date" | "category">): ReactNode {
  return (
    <p className="eyebrow">
      {category && `${category.title}${date ? " · " : ""}`}
      {date && <time dateTime={date}>{DAY.format(new Date(date))}</time>}
    </p>
  );
}
