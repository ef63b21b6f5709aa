/** Such as "28 Mar 2027, 03:30 (Europe/Berlin, GMT+2)". Browsers and Node join the parts differently, so this does. */
export function describeInstant(at: Date, timeZone: string): string {
  const parts = new Intl.DateTimeFormat("en-US", {
    ...{ timeZone, timeZoneName: "shortOffset", day: "numeric", month: "short", year: "numeric" },
    ...{ hour: "2-digit", minute: "2-digit", hourCycle: "h23" },
  }).formatToParts(at);
  const part = (type: string): string => parts.find((one) => one.type === type)?.value ?? "";
  const zone =
    timeZone === "UTC"
      ? "UTC"
      : `${timeZone.replaceAll("_", " ")}, ${part("timeZoneName").replace(/\+0$/, "")}`;
  return `${part("day")} ${part("month")} ${part("year")}, ${part("hour")}:${part("minute")} (${zone})`;
}
