import type { CSSProperties, ReactNode } from "react";

// Inline, because it stands among the site's styles and must add no stylesheet to it.
const look: CSSProperties = {
  position: "fixed",
  inset: "auto auto 16px 16px",
  zIndex: 2 ** 31 - 1,
  padding: "8px 14px",
  borderRadius: "18px",
  background: "#4f46d8",
  color: "#fff",
  font: "500 14px/20px system-ui, sans-serif",
  pointerEvents: "none",
};

/** Says that a page is not the published one. */
export function Ribbon({ children }: { children: ReactNode }): ReactNode {
  return (
    <aside lang="en" dir="ltr" aria-label="Preview" style={look}>
      {children}
    </aside>
  );
}
