import type { ViewProps } from "footlight";
import type { ReactNode } from "react";
import type { openingHours } from ".";

export default function OpeningHours({
  heading,
  weekdays,
  saturday,
  sunday,
}: ViewProps<typeof openingHours>): ReactNode {
  const rows = [
    { days: "12345", label: "Monday to Friday", hours: weekdays },
    { days: "6", label: "Saturday", hours: saturday },
    { days: "0", label: "Sunday", hours: sunday },
  ];
  return (
    <>
      <h2>{heading}</h2>
      <dl>
        {rows.map(({ days, label, hours }) => (
          <div key={days} data-days={days}>
            <dt>{label}</dt>
            <dd>{hours || "Closed"}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}
