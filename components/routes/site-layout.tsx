import type { ReactNode } from "react";

/** Each page renders its own `<html>`, since the language is the website's. */
export default function SiteLayout({ children }: { children: ReactNode }): ReactNode {
  return children;
}
