import type { ViewProps } from "footlight";
import type { ReactNode } from "react";
import type { openingHours } from ".";
import { words } from "../../frame/words";

export default function OpeningHours({
  heading,
  weekdays,
  saturday,
  sunday,
}: ViewProps<typeof openingHours>): ReactNode {
  const rows = [
    { days: "12345", label: words().weekdays, hours: weekdays },
    { days: "6", label: words().saturday, hours: saturday },
    { days: "0", label: words().sunday, hours: sunday },
  ];
  return (
    <>
      <h2>{heading}</h2>
      <dl>
        {rows.map(({ days, label, hours }) => (
          <div key={days} data-days={days}>
            <dt>{label}</dt>
            <dd>{hours || words().closed}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}
